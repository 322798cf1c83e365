<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { range } from 'd3-array';
  import type { LayerId } from '@shared/coverage/layers/layer';
  import { layerOf, offeredLayers } from '@shared/coverage/layers/registry';
  import {
    carriersDiffer,
    mappedSubbands,
    subbandLayerId,
    subbandOfLayer,
  } from '@shared/coverage/layers/subband-layers';
  import { blockRange } from '@shared/features/masks/mask-picture';
  import type { Scenario } from '@shared/model/schema';
  import Segmented from '../../ui/controls/Segmented.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';

  interface Props {
    layer: LayerId | null;
    scenario: Scenario;
    /** All the designs that show the layer side by side. */
    shownWith?: Scenario[];
    onchange: (layer: LayerId) => void;
    /** If given, the menu also offers "No map". */
    onhide?: () => void;
  }

  const { layer, scenario, shownWith, onchange, onhide }: Props = $props();
  const offered = $derived(offeredLayers(scenario));
  const current = $derived(layer === null ? null : layerOf(layer));
  const scenarios = $derived(shownWith ?? [scenario]);
  const subbands = $derived(mappedSubbands(scenarios));
  const shown = $derived(subbandOfLayer(layer));
  const itemOf = (label: string, id: LayerId) => ({
    label,
    checked: id === layer,
    action: () => onchange(id),
  });
  const menuItems = $derived([
    ...offered.filter(({ hasButton }) => !hasButton).map(({ id, name }) => itemOf(name, id)),
    ...(subbands.length > 0
      ? [itemOf('SINR by sub-band', shown && layer ? layer : subbandLayerId(0, 0))]
      : []),
    ...(onhide ? [null, { label: 'No map', checked: layer === null, action: onhide }] : []),
  ]);

  // An edit or an undo may remove the sub-band that is shown.
  $effect(() => {
    if (shown && (shown.subband >= subbands.length || shown.carrier >= scenario.radio.carriers))
      onchange('sinr');
  });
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
      {shown ? 'Sub-band' : (current?.name ?? 'No map')}
    </b>{/if}<ChevronDown size={14} />
</Menu>
{#if shown}
  {@const { carrier, subband } = shown}
  {@const carriers = scenarios.some(carriersDiffer) ? range(scenario.radio.carriers) : []}
  <Menu
    label="Sub-band to map"
    showsValue
    items={[
      ...carriers.map((m) => itemOf(`Carrier ${m + 1}`, subbandLayerId(m, subband))),
      ...(carriers.length > 0 ? [null] : []),
      ...subbands.map((blocks, s) =>
        itemOf(`Sub-band ${s + 1}, RB ${blockRange(blocks)}`, subbandLayerId(carrier, s)),
      ),
    ]}
  >
    <b>{carriers.length > 0 ? `C${carrier + 1} · ` : ''}{subband + 1}</b><ChevronDown size={14} />
  </Menu>
{/if}
