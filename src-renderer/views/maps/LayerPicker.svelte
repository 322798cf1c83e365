<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { layerInfo, layersOf, type MapLayer } from '@shared/coverage/map-layers';
  import type { Radio } from '@shared/model/schema';
  import Segmented from '../../ui/controls/Segmented.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';

  interface Props {
    layer: MapLayer | null;
    radio: Radio;
    onchange: (layer: MapLayer) => void;
    /** Offers "No map". */
    onhide?: () => void;
  }

  const { layer, radio, onchange, onhide }: Props = $props();
  const IN_FRONT: MapLayer[] = ['rsrp', 'sinr', 'server'];
  const others = $derived([
    ...layersOf(radio)
      .filter((each) => !IN_FRONT.includes(each))
      .map((each) => ({
        label: layerInfo(each).short,
        checked: each === layer,
        action: () => onchange(each),
      })),
    ...(onhide ? [null, { label: 'No map', checked: layer === null, action: onhide }] : []),
  ]);
</script>

<Segmented
  label="Map"
  value={layer}
  options={IN_FRONT.map((each) => [each, layerInfo(each).short, layerInfo(each).help] as const)}
  onchange={(chosen) => chosen && onchange(chosen)}
/>
<Menu label="More maps" items={others} showsValue={!layer || !IN_FRONT.includes(layer)}>
  {#if layer && IN_FRONT.includes(layer)}<span class="soft">More</span>{:else}<b>
      {layer ? layerInfo(layer).short : 'No map'}
    </b>{/if}<ChevronDown size={14} />
</Menu>
