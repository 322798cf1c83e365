<script lang="ts">
  import { allInSameBuilding } from '@shared/features/compare/changes';
  import { comparisonFigures } from '@shared/features/compare/comparison-figures';
  import { hasNoisyDifference } from '@shared/features/compare/comparison-table';
  import { deployedRuns, designLabels } from '@shared/features/compare/designs';
  import { recommend } from '@shared/features/compare/recommendation';
  import type { Comparison } from '@shared/features/compare/selection';
  import { isOfOtherEngine, recomputedNotice } from '@shared/features/results/engine';
  import { LIMITS } from '@shared/model/limits';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import DifferenceMap from '../../views/maps/DifferenceMap.svelte';
  import MapsSideBySide from './MapsSideBySide.svelte';

  const { comparison, onextend }: { comparison: Comparison; onextend: () => void } = $props();
  const names = $derived(designLabels(comparison));
  const scenarios = $derived(deployedRuns(comparison).map(({ input }) => input.scenario));
  const [kpis, rates, cost, changes] = $derived(comparisonFigures(comparison));
  let rival = $derived((void comparison, 1));
  const dropCounts = $derived(comparison.runs.map(({ input }) => input.settings.drops));
  /** All runs are extended to the same number of drops, which pairing requires. */
  const moreDrops = $derived(Math.min(LIMITS.drops, 2 * Math.max(...dropCounts)));
  const isExtendable = $derived(
    moreDrops > Math.min(...dropCounts) && !comparison.runs.some(isOfOtherEngine),
  );
  const mapNotice = $derived(recomputedNotice('the maps', comparison.runs));

  async function extend(): Promise<void> {
    const drops = moreDrops;
    const ids = new Set(comparison.runs.filter((_, i) => dropCounts[i] < drops).map(({ id }) => id));
    onextend();
    for (const id of ids) await call('runs.extend', { id, drops });
  }
</script>

<p class="lead">{recommend(comparison).text}</p>
<FigureCard figure={kpis}>
  {#snippet controls()}
    {#if isExtendable && hasNoisyDifference(comparison)}
      <ActionButton
        title="Some differences are within noise. More drops narrow the intervals."
        action={extend}
      >
        Extend to {moreDrops} drops
      </ActionButton>
    {/if}
  {/snippet}
</FigureCard>
{#if allInSameBuilding(comparison)}
  {#if mapNotice}<p class="notice">{mapNotice}</p>{/if}
  <MapsSideBySide {names} {scenarios} />
{:else}
  <p class="notice">These are different buildings, so they are compared by their figures alone.</p>
{/if}
<div class="two-up">
  <FigureCard figure={rates} />
  <FigureCard figure={cost} />
</div>
{#if allInSameBuilding(comparison)}
  <DifferenceMap
    title="Difference map"
    baseline="“{names[0]}”"
    before={scenarios[0]}
    after={scenarios[rival]}
  >
    {#snippet controls()}
      {#if names.length > 2}<SelectField
          bare
          label="Design of the difference map"
          bind:value={rival}
          options={names.map((name, i) => [i, name] as const).slice(1)}
        />{/if}
    {/snippet}
  </DifferenceMap>
{/if}
<FigureCard figure={changes} />
