<script lang="ts">
  import { sum } from 'd3-array';
  import { counted } from '@shared/base/format';
  import { formatArea } from '@shared/base/lengths';
  import { DEMAND_PRESETS } from '@shared/editing/presets';
  import { polygonArea } from '@shared/geometry/polygon';
  import { ITEM_INFO, type AreaKind } from '@shared/model/items';
  import { obstacleSchema, zoneSchema, type Area } from '@shared/model/schema';
  import { getEditor } from '../../../state/editor/editor';
  import CheckField from '../../../ui/fields/CheckField.svelte';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import TextField from '../../../ui/fields/TextField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import TargetFields from '../radio/TargetFields.svelte';
  import { commonValue } from './common-value';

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
</script>

<Section
  title={areas.length === 1
    ? ITEM_INFO[kind].name
    : counted(areas.length, ITEM_INFO[kind].name.toLowerCase())}
>
  {#if areas.length === 1}<TextField
      label="Name"
      value={areas[0].name}
      onchange={(name) => edits.patch(kind, areas, { name })}
    />{/if}
  {#if kind === 'zones'}
    <NumberField
      label="Active users"
      help="The number of users who download at the same moment, not everyone who is present."
      schema={zoneSchema.shape.users}
      placeholder="Mixed"
      value={commonValue(zones, (zone) => zone.users)}
      onchange={(users) => edits.patch('zones', zones, { users })}
    />
    {@const demandMbps = commonValue(zones, (zone) => zone.demandMbps)}
    {@const setDemand = (value: number): void => edits.patch('zones', zones, { demandMbps: value })}
    <SelectField
      label="Usage"
      value={demandMbps}
      placeholder="Custom"
      options={[
        [0, 'Not stated'],
        ...Object.entries(DEMAND_PRESETS).map(([name, mbps]) => [mbps, name] as const),
      ]}
      onchange={setDemand}
    />
    <NumberField
      label="Demand per user"
      unit="Mbit/s"
      schema={zoneSchema.shape.demandMbps}
      placeholder="Mixed"
      value={demandMbps}
      onchange={setDemand}
    />
  {:else if kind === 'obstacles'}
    <NumberField
      label="Loss"
      help="What a signal loses for each metre that it travels through the obstacle."
      unit="dB/m"
      schema={obstacleSchema.shape.lossDbPerM}
      placeholder="Mixed"
      value={commonValue(obstacles, (obstacle) => obstacle.lossDbPerM)}
      onchange={(lossDbPerM) => edits.patch('obstacles', obstacles, { lossDbPerM })}
    />
    <LengthField
      label="Height"
      schema={obstacleSchema.shape.heightM}
      placeholder={obstacles.every((obstacle) => obstacle.heightM === undefined) ? 'To the ceiling' : 'Mixed'}
      value={commonValue(obstacles, (obstacle) => obstacle.heightM)}
      onchange={(heightM) => edits.patch('obstacles', obstacles, { heightM })}
      onclear={() => edits.patch('obstacles', obstacles, { heightM: undefined })}
    />
  {/if}
  <p class="soft small">
    {formatArea(
      sum(areas, ({ polygon }) => polygonArea(polygon)),
      view.lengthUnit,
    )}. {DESCRIPTIONS[kind]}
  </p>
</Section>
{#if kind === 'zones'}
  {@const [{ targets }] = zones}
  <Section title="Coverage targets">
    <CheckField
      label="Separate targets for this zone"
      checked={targets !== undefined}
      onchange={(on) => edits.patch('zones', zones, { targets: on ? document.scenario.targets : undefined })}
    />
    {#if targets}<TargetFields
        forZone
        {targets}
        onchange={(changed) => edits.patch('zones', zones, { targets: changed })}
      />{/if}
  </Section>
{/if}
