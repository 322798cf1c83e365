<script lang="ts">
  import { listed } from '@shared/base/format';
  import { ladderTable, missingRungs } from '@shared/features/results/ladder-figures';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import { STRATEGY_INFO } from '@shared/simulation/strategies/strategies';
  import { getApp } from '../../state/context';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';

  const { run }: { run: FloorRunRecord } = $props();
  const app = getApp();
  const missing = $derived(missingRungs(run));
  const names = $derived(missing.map((strategy) => STRATEGY_INFO[strategy].name.toLowerCase()));

  /** The project's settings stay as they are, so that the next plain run is as quick as before. */
  function runWholeLadder(id: string): Promise<void> {
    const { settings } = run.input;
    return app.run(id, { ...settings, strategies: [...settings.strategies, ...missing], furtherCells: true });
  }
</script>

<FigureCard figure={ladderTable(run)}>
  {#snippet footer()}
    {#if missing.length > 0}
      <div class="row">
        <p class="soft grow">Not in this run: {listed(names, Infinity)}.</p>
        {#if run.scenarioId}
          {@const id = run.scenarioId}
          <ActionButton primary action={() => runWholeLadder(id)}>Run the whole ladder</ActionButton>
        {/if}
      </div>
    {/if}
  {/snippet}
</FigureCard>
