<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Layers from '@lucide/svelte/icons/layers';
  import List from '@lucide/svelte/icons/list';
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import Magnet from '@lucide/svelte/icons/magnet';
  import { kindOf } from '@shared/editing/selection';
  import { ITEM_INFO, ITEM_KINDS } from '@shared/model/items';
  import { getEditor } from '../../state/editor/editor';
  import type { PlanLayer } from '../../state/editor/plan-view.svelte';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import Popover from '../../ui/overlays/Popover.svelte';
  import { scaleBar } from '../../views/canvas/map-picture';
  import ZoomButtons from '../../views/canvas/ZoomButtons.svelte';

  const { onsave }: { onsave: () => void } = $props();
  const { view, selection } = getEditor();
  const LAYERS: [PlanLayer, string][] = [
    ...ITEM_KINDS.map((kind): [PlanLayer, string] => [kind, `${ITEM_INFO[kind].name}s`]),
    ['backdrop', 'Backdrop'],
  ];
  const { length, barPx } = $derived(scaleBar(view.viewport.pixelsPerM, view.lengthUnit));

  function toggle(which: 'hidden' | 'locked', layer: PlanLayer): void {
    const layers = new Set(view[which]);
    if (!layers.delete(layer)) layers.add(layer);
    view[which] = layers;
    selection.set([...selection.keys].filter((key) => view.selectableKinds.includes(kindOf(key))));
  }
</script>

{#if view.floor.picture?.scaled !== false}<span class="bar small soft" style:width="{barPx}px">
    {length}
    {view.lengthUnit}
  </span>{/if}
<IconButton
  icon={List}
  label="Cell table"
  shortcut="T"
  pressed={view.showsCellTable}
  onclick={() => (view.showsCellTable = !view.showsCellTable)}
/>
<IconButton
  icon={Magnet}
  label="Snap to the grid"
  shortcut="G"
  pressed={view.snapsToGrid}
  onclick={() => (view.snapsToGrid = !view.snapsToGrid)}
/>
<Popover label="Layers" showsValue={false}>
  {#snippet trigger()}<Layers class="soft" size={17} strokeWidth={1.8} />{/snippet}
  {#each LAYERS as [layer, name] (layer)}
    {@const [hidden, locked] = [view.hidden.has(layer), view.locked.has(layer)]}
    <div class="row layer">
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
  {#if view.floorBelow}
    <div class="row layer">
      <span class="grow">The floor below</span>
      <IconButton
        icon={view.showsFloorBelow ? Eye : EyeOff}
        label="Hide the floor below"
        pressed={!view.showsFloorBelow}
        onclick={() => (view.showsFloorBelow = !view.showsFloorBelow)}
      />
    </div>
  {/if}
</Popover>
<IconButton icon={ImageDown} label="Save as picture (PNG)" onclick={onsave} />
<ZoomButtons viewport={view.viewport} onfit={() => view.fit()} />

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
    gap: 2px;
    width: 210px;
    padding-left: 8px;
  }
</style>
