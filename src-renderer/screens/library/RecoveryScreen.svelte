<script lang="ts">
  import { getApp } from '../../state/context';
  import type { DataHealth } from '../../state/data-health.svelte';
  import { copyDiagnostics } from '../../state/library/diagnostics';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import BackupList from './BackupList.svelte';

  const { health }: { health: DataHealth } = $props();
  const app = getApp();
</script>

<div class="scroll">
  <div class="stack recovery">
    <h1>Your projects cannot be opened</h1>
    <p>{health.status?.damage}</p>
    <p>Nothing has been deleted. A backup brings your projects back as they were when it was made.</p>
    <BackupList {health} />
    <footer class="row">
      <button class="button quiet" onclick={() => health.restart()}>Try again</button>
      <ActionButton quiet action={() => copyDiagnostics(app)}>Copy diagnostics</ActionButton>
    </footer>
  </div>
</div>

<style>
  .recovery {
    gap: 10px;
    max-width: 580px;
    margin: 10vh auto 40px;
    overflow-wrap: anywhere;
  }
  footer {
    margin-top: 14px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }
</style>
