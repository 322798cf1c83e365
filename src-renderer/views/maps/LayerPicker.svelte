<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { LayerId } from '@shared/coverage/layers/layer';
  import { layerOf, offeredLayers } from '@shared/coverage/layers/registry';
  import type { Scenario } from '@shared/model/schema';
  import Segmented from '../../ui/controls/Segmented.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';

  interface Props {
    layer: LayerId | null;
    scenario: Scenario;
    onchange: (layer: LayerId) => void;
    /** If given, the menu also offers "No map". */
    onhide?: () => void;
  }

  const { layer, scenario, onchange, onhide }: Props = $props();
  const offered = $derived(offeredLayers(scenario));
  const current = $derived(layer === null ? null : layerOf(layer));
  const menuItems = $derived([
    ...offered
      .filter(({ hasButton }) => !hasButton)
      .map(({ id, name }) => ({ label: name, checked: id === layer, action: () => onchange(id) })),
    ...(onhide ? [null, { label: 'No map', checked: layer === null, action: onhide }] : []),
  ]);
</script>

<Segmented
  label="Map"
  value={layer}
  options={offered
    .filter(({ hasButton }) => hasButton)
    .map(({ id, name, help }) => [id, name, help] as const)}
  onchange={(chosen) => chosen && onchange(chosen)}
/>
<Menu label="More maps" items={menuItems} showsValue={!current?.hasButton}>
  {#if current?.hasButton}<span class="soft">More</span>{:else}<b>
      {current?.name ?? 'No map'}
    </b>{/if}<ChevronDown size={14} />
</Menu>
