<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Layers from '@lucide/svelte/icons/layers';
  import List from '@lucide/svelte/icons/list';
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import Magnet from '@lucide/svelte/icons/magnet';
  import { tickStep } from 'd3-array';
  import { METRES_PER } from '@shared/base/lengths';
  import { kindOf } from '@shared/editing/selection';
  import { ITEM_INFO, ITEM_KINDS } from '@shared/model/items';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import Popover from '../../ui/overlays/Popover.svelte';
  import type { PlanLayer } from '../../views/canvas/draw-floor';
  import ZoomButtons from '../../views/canvas/ZoomButtons.svelte';
  import type { Editor } from './editor.svelte';

  const { editor, onsave }: { editor: Editor; onsave: () => void } = $props();
  const LAYERS: [PlanLayer, string][] = [
    ...ITEM_KINDS.map((kind): [PlanLayer, string] => [kind, `${ITEM_INFO[kind].name}s`]),
    ['backdrop', 'Backdrop'],
  ];
  const unit = $derived(editor.app.preferences.lengthUnit);
  const pixelsPerUnit = $derived(editor.viewport.pixelsPerM * METRES_PER[unit]);
  const barLength = $derived(tickStep(0, 60 / pixelsPerUnit, 1));

  function toggle(which: 'hidden' | 'locked', layer: PlanLayer): void {
    const layers = new Set(editor[which]);
    if (!layers.delete(layer)) layers.add(layer);
    editor[which] = layers;
    editor.select([...editor.selection].filter((key) => editor.pickable.includes(kindOf(key))));
  }
</script>

{#if editor.floor.picture?.scaled !== false}<span
    class="bar small soft"
    style:width="{barLength * pixelsPerUnit}px"
  >
    {barLength}
    {unit}
  </span>{/if}
<IconButton
  icon={List}
  label="Cell table"
  shortcut="T"
  pressed={editor.showsCellTable}
  onclick={() => (editor.showsCellTable = !editor.showsCellTable)}
/>
<IconButton
  icon={Magnet}
  label="Snap to the grid"
  shortcut="G"
  pressed={editor.snapsToGrid}
  onclick={() => (editor.snapsToGrid = !editor.snapsToGrid)}
/>
<Popover label="Layers" showsValue={false}>
  {#snippet trigger()}<Layers class="soft" size={17} strokeWidth={1.8} />{/snippet}
  {#each LAYERS as [layer, name] (layer)}
    {@const [hidden, locked] = [editor.hidden.has(layer), editor.locked.has(layer)]}
    <div class="layer">
      <span class="grow">{name}</span>
      {#if layer !== 'backdrop'}<IconButton
          icon={locked ? Lock : LockOpen}
          label="Lock {name.toLowerCase()}"
          pressed={locked}
          onclick={() => toggle('locked', layer)}
        />{/if}
      <IconButton
        icon={hidden ? EyeOff : Eye}
        label="Hide {name.toLowerCase()}"
        pressed={hidden}
        onclick={() => toggle('hidden', layer)}
      />
    </div>
  {/each}
  {#if editor.below}
    <div class="layer">
      <span class="grow">The floor below</span>
      <IconButton
        icon={editor.showsGhost ? Eye : EyeOff}
        label="Hide the floor below"
        pressed={!editor.showsGhost}
        onclick={() => (editor.showsGhost = !editor.showsGhost)}
      />
    </div>
  {/if}
</Popover>
<IconButton icon={ImageDown} label="Save as picture (PNG)" onclick={onsave} />
<ZoomButtons viewport={editor.viewport} onfit={() => editor.fit()} />

<style>
  .bar {
    flex: none;
    margin: 0 10px;
    border-bottom: 2px solid var(--soft);
    line-height: 1.3;
    text-align: center;
    white-space: nowrap;
  }
  .layer {
    display: flex;
    gap: 2px;
    align-items: center;
    width: 210px;
    padding-left: 8px;
  }
</style>
