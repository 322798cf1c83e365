<script lang="ts">
  import {
    ALGORITHM_DEFAULTS,
    iterationSchema,
    type IterationSettings,
  } from '@shared/solver/paper/algorithms/settings';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import { ORDERS, STEP_RULES } from './solver-choices';

  const {
    iteration,
    onchange,
  }: { iteration: IterationSettings; onchange: (iteration: IterationSettings) => void } = $props();
  const change = (patch: Partial<IterationSettings>): void => onchange({ ...iteration, ...patch });
  const defaults = $derived(ALGORITHM_DEFAULTS[iteration.algorithm]);
  const fieldProps = (
    key: 'stepSize' | 'tolerance' | 'maxSweeps' | 'starts' | 'priceNeighbours' | 'priceInterval',
  ) => ({
    schema: iterationSchema.shape[key],
    value: iteration[key],
    onchange: (value: number) => change({ [key]: value }),
    onclear: () => change({ [key]: iterationSchema.shape[key].parse(undefined) }),
  });
</script>

<SelectField
  label="Algorithm"
  value={iteration.algorithm}
  options={[
    ['nlgs', 'NLGS'],
    ['gsgp', 'GSGP'],
  ] as const}
  onchange={(algorithm) => change({ algorithm, stepSize: null, tolerance: null, maxSweeps: null })}
/>
<SelectField label="Order" value={iteration.order} options={ORDERS} onchange={(order) => change({ order })} />
<SelectField
  label="Steps"
  value={iteration.stepRule}
  options={STEP_RULES}
  onchange={(stepRule) => change({ stepRule })}
/>
<NumberField
  label="Step size {iteration.algorithm === 'nlgs' ? 'β' : 'δ'}"
  placeholder={String(defaults.stepSize)}
  {...fieldProps('stepSize')}
/>
<NumberField
  label="Tolerance"
  help="The solver has converged when an iteration changes the fair rate by less than this."
  unit="%"
  unitSize={0.01}
  placeholder={String(100 * defaults.tolerance)}
  {...fieldProps('tolerance')}
/>
<NumberField
  label="Maximum iterations"
  placeholder={String(defaults.maxSweeps)}
  {...fieldProps('maxSweeps')}
/>
<NumberField
  label="Starts"
  help="The solver tries this many starting points and keeps the best result."
  {...fieldProps('starts')}
/>
<NumberField
  label="Price neighbours"
  help="Each cell sends prices to only this many of its strongest interferers."
  placeholder="All"
  {...fieldProps('priceNeighbours')}
/>
<NumberField label="Prices every" unit="iterations" {...fieldProps('priceInterval')} />
<CheckField
  label="Start from the selfish solution"
  checked={iteration.selfishStart}
  onchange={(selfishStart) => change({ selfishStart })}
/>
<CheckField
  label="Update every link in every iteration"
  detail="Otherwise, networks of more than 60 cells update their weak links less often, which is much faster."
  checked={iteration.allLinks}
  onchange={(allLinks) => change({ allLinks })}
/>
{#if iteration.algorithm === 'gsgp'}
  <CheckField
    label="Relax lower bounds that the solution sits on"
    checked={iteration.shrinkFloors}
    onchange={(shrinkFloors) => change({ shrinkFloors })}
  />
{/if}
