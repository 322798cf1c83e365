<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { ProjectInfo } from '@shared/protocol/api';
  import RunSettingsDialog from '../screens/results/RunSettingsDialog.svelte';
  import { getApp } from '../state/context';
  import ActionButton from '../ui/controls/ActionButton.svelte';
  import IconButton from '../ui/controls/IconButton.svelte';
  import { COMMAND_KEY } from '../ui/keyboard/keys';
  import RunProgress from '../views/runs/RunProgress.svelte';

  const { project, scenarioId }: { project: ProjectInfo; scenarioId: string } = $props();
  const app = getApp();
  // The oldest unfinished run is the one in progress; the others are queued behind it.
  const running = $derived(app.projectRuns.findLast(({ state }) => state === 'running'));
  let showsSettings = $state(false);
</script>

{#if running}<RunProgress run={running} />{/if}
<IconButton icon={SlidersHorizontal} label="Run settings" onclick={() => (showsSettings = true)} />
<ActionButton
  primary
  title="Simulate users on this design ({COMMAND_KEY}+Enter)"
  action={() => app.run(scenarioId)}
>
  <Play size={14} fill="currentColor" />Run
</ActionButton>
{#if showsSettings}
  <RunSettingsDialog settings={project.runSettings} onclose={() => (showsSettings = false)} />
{/if}
