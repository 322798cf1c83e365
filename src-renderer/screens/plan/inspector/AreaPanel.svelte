<script lang="ts">
  import { sum } from 'd3-array';
  import { counted } from '@shared/base/format';
  import { formatArea } from '@shared/base/lengths';
  import { DEMAND_PRESETS } from '@shared/editing/presets';
  import { polygonArea } from '@shared/geometry/polygon';
  import { ITEM_INFO, type AreaKind } from '@shared/model/items';
  import { obstacleSchema, zoneSchema, type Area, type Obstacle, type Zone } from '@shared/model/schema';
  import { getEditor } from '../../../state/editor/editor';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import CheckField from '../../../ui/fields/CheckField.svelte';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import TextField from '../../../ui/fields/TextField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import TargetFields from '../radio/TargetFields.svelte';
  import { commonFields } from './common-value';

  const { kind }: { kind: AreaKind } = $props();
  const { document, view, selection, edits } = getEditor();
  const DESCRIPTIONS: Record<AreaKind, string> = {
    zones: 'Each drop of a run scatters this many users over the zone.',
    obstacles: 'The loss applies to each metre that a signal travels inside the obstacle.',
    exclusions: 'This area does not count toward coverage, and has no users.',
    openings:
      'Signals pass here to and from the floor below without the slab’s loss. The opening has no users.',
    noMounts: 'Automatic placement puts no cell here. The area still counts toward coverage.',
  };
  const areas: Area[] = $derived(selection.items[kind]);
  const { zones, obstacles } = $derived(selection.items);
  const changeZones = (patch: Partial<Zone>): void => edits.patch('zones', zones, patch);
  const changeObstacles = (patch: Partial<Obstacle>): void => edits.patch('obstacles', obstacles, patch);
  const zoneField = bindFields(zoneSchema, () => commonFields(zones), changeZones).field;
  const { field, optionalField } = bindFields(obstacleSchema, () => commonFields(obstacles), changeObstacles);
  const usage = $derived(
    Object.values(DEMAND_PRESETS).find(({ demandMbps, uplinkDemandMbps }) =>
      zones.every((zone) => zone.demandMbps === demandMbps && zone.uplinkDemandMbps === uplinkDemandMbps),
    ),
  );
  const areaM2 = $derived(sum(areas, ({ polygon }) => polygonArea(polygon)));
  const { name } = $derived(ITEM_INFO[kind]);
</script>

<Section title={areas.length === 1 ? name : counted(areas.length, name.toLowerCase())}>
  {#if areas.length === 1}
    <TextField label="Name" value={areas[0].name} onchange={(name) => edits.patch(kind, areas, { name })} />
  {/if}
  {#if kind === 'zones'}
    <NumberField
      label="Active users"
      help="The number of users who send or receive at the same moment, not everyone who is present."
      placeholder="Mixed"
      {...zoneField('users')}
    />
    <SelectField
      label="Usage"
      help="Typical demands of one user or device, to start from."
      placeholder="Custom"
      value={usage}
      options={Object.entries(DEMAND_PRESETS).map(([name, each]) => [each, name] as const)}
      onchange={changeZones}
    />
    <NumberField
      label="Downlink demand"
      help="The rate that each active user needs from its cell."
      unit="Mbit/s"
      placeholder="Mixed"
      {...zoneField('demandMbps')}
    />
    <NumberField
      label="Uplink demand"
      help="The rate that each active user needs to its cell."
      unit="Mbit/s"
      placeholder="Mixed"
      {...zoneField('uplinkDemandMbps')}
    />
  {:else if kind === 'obstacles'}
    <NumberField
      label="Loss"
      help="What a signal loses for each metre that it travels through the obstacle."
      unit="dB/m"
      placeholder="Mixed"
      {...field('lossDbPerM')}
    />
    <LengthField
      label="Height"
      placeholder={obstacles.every((obstacle) => obstacle.heightM === undefined) ? 'To the ceiling' : 'Mixed'}
      {...optionalField('heightM')}
    />
  {/if}
  <p class="soft small">
    {formatArea(areaM2, view.lengthUnit)}. {DESCRIPTIONS[kind]}
  </p>
</Section>
{#if kind === 'zones'}
  {@const [{ targets }] = zones}
  <Section title="Coverage targets">
    <CheckField
      label="Separate targets for this zone"
      value={targets !== undefined}
      onchange={(on) => changeZones({ targets: on ? document.scenario.targets : undefined })}
    />
    {#if targets}<TargetFields forZone {targets} onchange={(targets) => changeZones({ targets })} />{/if}
  </Section>
{/if}
