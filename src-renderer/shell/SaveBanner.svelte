<script lang="ts">
  import { exportUnsaved } from '../state/actions/library-actions';
  import { getApp } from '../state/context';
  import type { ScenarioDocument } from '../state/editor/scenario-document.svelte';
  import { call } from '../state/service/client.svelte';
  import ActionButton from '../ui/controls/ActionButton.svelte';
  import Banner from './Banner.svelte';

  const { document }: { document: ScenarioDocument } = $props();
  const app = getApp();

  async function saveAsCopy(): Promise<void> {
    await app.replaceOpen(await app.saveCopy(document));
  }

  async function reload(): Promise<void> {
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
      {document.saveError} Your edits are kept in this window, and Cellwright tries to save them every few seconds.
    </p>
    <ActionButton action={() => exportUnsaved(app, document)}>Save to a file…</ActionButton>
  </Banner>
{:else if document.saveState === 'conflict'}
  {@const deleted = document.conflict === 'deleted-elsewhere'}
  <Banner>
    <p class="grow">
      <b>Not saved.</b> This scenario was {deleted ? 'deleted' : 'changed'} in another window.
    </p>
    <ActionButton action={saveAsCopy}>Save my changes as a copy</ActionButton>
    <ActionButton action={deleted ? close : reload}>
      {deleted ? 'Discard my changes' : 'Discard my changes and reload'}
    </ActionButton>
  </Banner>
{/if}
