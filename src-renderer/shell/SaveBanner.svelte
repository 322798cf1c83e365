<script lang="ts">
  import { exportUnsaved } from '../state/actions/library-actions';
  import { getApp } from '../state/context';
  import type { ScenarioDocument } from '../state/editor/scenario-document.svelte';
  import { call } from '../state/service/client.svelte';
  import Banner from './Banner.svelte';

  const { document }: { document: ScenarioDocument } = $props();
  const app = getApp();

  async function keepAsCopy(): Promise<void> {
    await app.replaceOpen(await app.saveCopy(document));
  }

  async function loadTheirs(): Promise<void> {
    await app.replaceOpen(await call('scenarios.get', { id: document.id }));
  }

  async function close(): Promise<void> {
    app.editor = null;
    await app.show('library');
  }
</script>

{#if document.saveState === 'failed'}
  <Banner>
    <p class="grow">
      <b>Not saved.</b>
      {document.saveError} Your edits are kept here, and saving is tried again every few seconds.
    </p>
    <button class="button" onclick={() => app.notices.guard(() => exportUnsaved(app, document))}>
      Save to a file…
    </button>
  </Banner>
{:else if document.saveState === 'conflict'}
  {@const deleted = document.conflict === 'deleted-elsewhere'}
  <Banner>
    <p class="grow">
      <b>Not saved.</b> This scenario was {deleted ? 'deleted' : 'changed'} in another window.
    </p>
    <button class="button" onclick={() => app.notices.guard(keepAsCopy)}>Keep mine as a copy</button>
    <button class="button" onclick={() => app.notices.guard(deleted ? close : loadTheirs)}>
      {deleted ? 'Drop mine' : 'Drop mine and load theirs'}
    </button>
  </Banner>
{/if}
