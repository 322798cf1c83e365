<script lang="ts">
  import { untrack } from 'svelte';
  import { LIMITS } from '@shared/model/limits';
  import { MAX_RUN_NOTE_LENGTH, type RunInfo } from '@shared/simulation/runs/run-record';
  import { getApp } from '../../state/context';
  import Dialog from '../../ui/overlays/Dialog.svelte';

  const { run, onclose }: { run: RunInfo; onclose: () => void } = $props();
  const app = getApp();
  const id = $props.id();
  // The run is read only once, or its progress updates would overwrite what is being typed.
  const draft = $state(untrack(() => ({ name: run.name, note: run.note })));

  async function save(): Promise<void> {
    await app.annotateRun(run.id, { name: draft.name.trim() || run.name, note: draft.note.trim() });
    onclose();
  }
</script>

<Dialog title="Name and note" {onclose}>
  <form {id} class="stack" data-first onsubmit={(event) => (event.preventDefault(), app.notices.guard(save))}>
    <label class="stack">
      Name<input
        type="text"
        required
        autocomplete="off"
        maxlength={LIMITS.nameLength}
        bind:value={draft.name}
      />
    </label>
    <label class="stack">
      Note<textarea rows="4" maxlength={MAX_RUN_NOTE_LENGTH} bind:value={draft.note}></textarea>
    </label>
  </form>
  {#snippet footer()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" type="submit" form={id}>Save</button>
  {/snippet}
</Dialog>
