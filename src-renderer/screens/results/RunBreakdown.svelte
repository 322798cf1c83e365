<script lang="ts">
  import type { Snippet } from 'svelte';
  import { breakdownTable, type Grouping } from '@shared/features/results/breakdown-figures';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import type { Strategy } from '@shared/simulation/strategies/strategies';
  import { call } from '../../state/service/client.svelte';
  import Segmented from '../../ui/controls/Segmented.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import UserMap from './UserMap.svelte';

  type Props = { run: FloorRunRecord; strategy: Strategy; strategyChoice: Snippet<[label: string]> };
  const { run, strategy, strategyChoice }: Props = $props();
  const GROUPINGS = { cell: 'Cell', zone: 'Zone', floor: 'Floor' };
  const breakdown = new Loaded(() => call('runs.breakdown', { id: run.id, strategy }));
  let grouping = $state<Grouping>('cell');
</script>

<UserMap {run} dots={breakdown.value?.dots}>{@render strategyChoice('Strategy of the user map')}</UserMap>
{#if breakdown.value}
  <FigureCard figure={breakdownTable(run.input.scenario, breakdown.value, grouping)}>
    {#snippet controls()}
      <Segmented label="Break down by" bind:value={grouping} options={GROUPINGS} />
      {@render strategyChoice('Strategy of the breakdown')}
    {/snippet}
  </FigureCard>
{:else if breakdown.error}
  <p class="bad" role="alert">{breakdown.error}</p>
{/if}
