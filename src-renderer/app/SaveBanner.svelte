<script lang="ts">
  import { call } from './client.svelte';
  import { getApp } from './context';
  import type { ScenarioDocument } from './scenario-document.svelte';

  const { document }: { document: ScenarioDocument } = $props();
  const app = getApp();

  async function keepAsCopy(): Promise<void> {
    const copy = await call('scenarios.duplicate', { id: document.id });
    const scenario = { ...document.committed, name: copy.scenario.name };
    await call('scenarios.save', { id: copy.id, revision: copy.revision, scenario });
    await load(copy.id);
  }

  async function load(id: string): Promise<void> {
    await app.replaceOpen(await call('scenarios.get', { id }));
  }
</script>

{#if document.saveState === 'failed'}
  <div class="notice" role="alert">
    <b>Not saved.</b>
    {document.saveError} Your edits are kept here, and saving is tried again every few seconds.
  </div>
{:else if document.saveState === 'conflict'}
  <div class="notice row" role="alert">
    <p class="grow"><b>Not saved.</b> This scenario was changed in another window.</p>
    <button class="button" onclick={() => app.notices.guard(keepAsCopy)}>Keep mine as a copy</button>
    <button class="button" onclick={() => app.notices.guard(() => load(document.id))}>
      Drop mine and load theirs
    </button>
  </div>
{/if}

<style>
  .notice {
    border-radius: 0;
  }
</style>
