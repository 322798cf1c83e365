<script lang="ts">
  import { describePowerCut } from '@shared/features/placement/figures';
  import { powerCutOf, requestedCell } from '@shared/features/placement/new-cell';
  import {
    budgetSchema,
    cellCountSchema,
    placementSettingsSchema,
    type PlacementSettings,
  } from '@shared/features/placement/settings';
  import { antennaChoices, MOUNTINGS } from '@shared/model/cell-types';
  import { allCells } from '@shared/model/queries';
  import { cellTypeSchema, type Scenario } from '@shared/model/schema';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import CheckField from '../../../ui/fields/CheckField.svelte';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import TargetFields from '../radio/TargetFields.svelte';

  interface Props {
    /** The form can change the scenario's targets and the costs of its cell types. */
    scenario: Scenario;
    settings: PlacementSettings;
  }

  let { scenario = $bindable(), settings = $bindable() }: Props = $props();
  const template = $derived(requestedCell(scenario, settings));
  const powerCut = $derived(powerCutOf(scenario, template));
  const type = $derived(scenario.cellTypes.find(({ id }) => id === template.type));
  const change = (patch: Partial<PlacementSettings>): void => void (settings = { ...settings, ...patch });
  const { field, optionalField } = bindFields(placementSettingsSchema, () => settings, change);

  function setGoal(kind: PlacementSettings['goal']['kind']): void {
    const cells = Math.min(cellCountSchema.maxValue ?? 1, Math.max(1, allCells(scenario).length));
    const budget = cells * (type?.price ?? 0);
    change({ goal: kind === 'count' ? { kind, cells } : kind === 'budget' ? { kind, budget } : { kind } });
  }

  function setCost(price: number | undefined): void {
    scenario = {
      ...scenario,
      cellTypes: scenario.cellTypes.map((each) => (each === type ? { ...each, price } : each)),
    };
  }
</script>

<SelectField
  label="Goal"
  value={settings.goal.kind}
  options={{ fewest: 'Fewest cells', count: 'Fixed number', budget: 'Fixed budget' }}
  onchange={setGoal}
/>
{#if settings.goal.kind === 'count'}
  <NumberField
    label="Cells"
    help="The total number of cells, including locked cells."
    schema={cellCountSchema}
    value={settings.goal.cells}
    onchange={(cells) => change({ goal: { kind: 'count', cells } })}
  />
{:else if settings.goal.kind === 'budget'}
  <NumberField
    label="Budget"
    help="The maximum total cost, including locked cells."
    schema={budgetSchema}
    value={settings.goal.budget}
    onchange={(budget) => change({ goal: { kind: 'budget', budget } })}
  />
{/if}
<h3>Targets</h3>
<TargetFields targets={scenario.targets} onchange={(targets) => (scenario = { ...scenario, targets })} />
<NumberField
  label="Cell-edge rate"
  unit="Mbit/s"
  placeholder="None"
  help="The rate that 95% of the zones’ users must get in the stress case of a run, where all of them download at once."
  {...optionalField('edgeRateMbps')}
  value={settings.edgeRateMbps || null}
/>
<CheckField
  label="Ignore SINR, downlink, uplink and demand when choosing the number of cells"
  {...field('rsrpOnly')}
/>
<h3>New cells</h3>
<SelectField
  label="Type"
  value={template.type}
  placeholder="None"
  options={scenario.cellTypes.map(({ id, name }) => [id, name] as const)}
  onchange={(id) => change({ type: id, powerDbm: undefined, antenna: undefined })}
/>
{#if type}
  <NumberField
    label="Cost"
    placeholder="Not set"
    schema={cellTypeSchema.shape.price}
    value={type.price}
    onchange={setCost}
    onclear={() => setCost(undefined)}
  />
{/if}
<NumberField label="Power" unit="dBm" {...field('powerDbm')} value={template.powerDbm} />
{#if powerCut}<p class="soft small">{describePowerCut(powerCut)}</p>{/if}
<SelectField
  label="Antenna"
  options={antennaChoices(scenario)}
  {...field('antenna')}
  value={template.antenna}
/>
<SelectField label="Mounting" options={MOUNTINGS} {...field('mounting')} value={template.mounting} />
<LengthField
  label="Height"
  placeholder="Automatic"
  help="Leave it empty to use the height of each floor’s first cell."
  {...optionalField('heightM')}
/>
