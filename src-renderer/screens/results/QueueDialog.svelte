<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import { messageOf } from '@shared/base/errors';
  import { counted, formatMoment } from '@shared/base/format';
  import type { ProjectInfo, ScenarioInfo } from '@shared/protocol/api';
  import { getApp } from '../../state/context';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';

  const { project, onclose }: { project: ProjectInfo; onclose: () => void } = $props();
  const app = getApp();
  const ticked = new SvelteMap<string, boolean>();
  const chosenIds = $derived(project.scenarios.map(({ id }) => id).filter((id) => ticked.get(id) ?? true));
  let error = $state<string | null>(null);

  function describeLastRun({ id }: ScenarioInfo): string {
    const latest = app.projectRuns.find(({ scenarioId, state }) => scenarioId === id && state === 'done');
    if (!latest) return 'No result yet';
    return `Last run ${formatMoment(latest.createdAt)}${latest.outdated ? ', edited since' : ''}`;
  }

  async function start(): Promise<void> {
    try {
      await app.runSeveral(chosenIds);
      onclose();
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Dialog title="Run several scenarios" {onclose}>
  <p class="soft">
    The scenarios run one after the other, each with {counted(project.runSettings.drops, 'drop')} and the project’s
    other run settings.
  </p>
  {#each project.scenarios as scenario (scenario.id)}
    <CheckField
      label={scenario.name}
      detail={describeLastRun(scenario)}
      value={chosenIds.includes(scenario.id)}
      onchange={(on) => ticked.set(scenario.id, on)}
    />
  {/each}
  {#if error}<p class="bad" role="alert">{error}</p>{/if}
  {#snippet footer()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" disabled={chosenIds.length === 0} onclick={start}>
      Queue {counted(chosenIds.length, 'run')}
    </button>
  {/snippet}
</Dialog>
