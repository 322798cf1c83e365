<script lang="ts">
  import { counted } from '@shared/base/format';
  import { slotTables, withSlotCheck } from '@shared/features/results/slot-figures';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';

  const { run }: { run: FloorRunRecord } = $props();
  const app = getApp();
  const settings = $derived(withSlotCheck(run, app.project?.runSettings));

  /** Checks the design that the run froze. The scenario may have taken the run's plan since, which would hide the plan's effect. */
  async function check(): Promise<void> {
    app.resultRunId = app.track(await call('runs.repeat', { id: run.id, settings }));
  }
</script>

{#each slotTables(run) as figure (figure.id)}
  <FigureCard {figure} />
{:else}
  <section class="card row" aria-label="Slot by slot">
    <div class="grow">
      <h2>Slot by slot</h2>
      <p class="soft small">
        See how much of each gain survives real link adaptation, and how fast files download. This runs the
        same design and strategies again, on {counted(settings.drops, 'drop')} of {counted(
          settings.slots,
          'slot',
        )}.
      </p>
    </div>
    <ActionButton action={check}>Check slot by slot</ActionButton>
  </section>
{/each}
