<script lang="ts">
  import {
    ALGORITHM_DEFAULTS,
    iterationSchema,
    type IterationSettings,
  } from '@shared/solver/paper/algorithms/settings';
  import { bindFields } from '../../ui/fields/bind-fields';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import { ORDERS, STEP_RULES } from './solver-choices';

  type Props = { iteration: IterationSettings; onchange: (iteration: IterationSettings) => void };
  const { iteration, onchange }: Props = $props();
  const change = (patch: Partial<IterationSettings>): void => onchange({ ...iteration, ...patch });
  const defaults = $derived(ALGORITHM_DEFAULTS[iteration.algorithm]);
  const { field, optionalField } = bindFields(iterationSchema, () => iteration, change);
</script>

<SelectField
  label="Algorithm"
  value={iteration.algorithm}
  options={{ nlgs: 'NLGS', gsgp: 'GSGP' }}
  onchange={(algorithm) => change({ algorithm, stepSize: null, tolerance: null, maxSweeps: null })}
/>
<SelectField label="Order" options={ORDERS} {...field('order')} />
<SelectField label="Steps" options={STEP_RULES} {...field('stepRule')} />
<NumberField
  label="Step size {iteration.algorithm === 'nlgs' ? 'β' : 'δ'}"
  placeholder={String(defaults.stepSize)}
  {...optionalField('stepSize')}
/>
<NumberField
  label="Tolerance"
  help="The solver has converged when an iteration changes the fair rate by less than this."
  unit="%"
  unitSize={0.01}
  placeholder={String(100 * defaults.tolerance)}
  {...optionalField('tolerance')}
/>
<NumberField
  label="Maximum iterations"
  placeholder={String(defaults.maxSweeps)}
  {...optionalField('maxSweeps')}
/>
<NumberField
  label="Starts"
  help="The solver tries this many starting points and keeps the best result."
  {...optionalField('starts')}
/>
<NumberField
  label="Price neighbours"
  help="Each cell sends prices to only this many of its strongest interferers."
  placeholder="All"
  {...optionalField('priceNeighbours')}
/>
<NumberField label="Prices every" unit="iterations" {...optionalField('priceInterval')} />
<CheckField
  label="Start from the selfish solution"
  detail="Fast pricing never does, since it gains nothing by it."
  {...field('selfishStart')}
/>
<CheckField
  label="Update every link in every iteration"
  detail="Otherwise, networks of more than 60 cells update their weak links less often, which is much faster."
  {...field('allLinks')}
/>
{#if iteration.algorithm === 'gsgp'}
  <CheckField label="Relax lower bounds that the solution sits on" {...field('shrinkFloors')} />
{/if}
