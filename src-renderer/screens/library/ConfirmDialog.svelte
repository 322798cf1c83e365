<script lang="ts">
  import { messageOf } from '@shared/base/errors';
  import Dialog from '../../ui/overlays/Dialog.svelte';

  interface Props {
    title: string;
    text: string;
    action: string;
    /** Marks an action that cannot be undone. */
    irreversible?: boolean;
    /** If the action fails, the dialog stays open and shows the error. */
    onconfirm: () => Promise<void>;
    onclose: () => void;
  }

  const { title, text, action, irreversible = false, onconfirm, onclose }: Props = $props();
  let working = $state(false);
  let error = $state<string | null>(null);

  async function confirm(): Promise<void> {
    [working, error] = [true, null];
    try {
      await onconfirm();
      onclose();
    } catch (cause) {
      [working, error] = [false, messageOf(cause)];
    }
  }
</script>

<Dialog {title} {onclose}>
  <p>{text}</p>
  {#if error}<p class="bad" role="alert">{error}</p>{/if}
  {#snippet footer()}
    <button class="button" disabled={working} onclick={onclose}>Cancel</button>
    <button
      class="button"
      class:primary={!irreversible}
      class:irreversible
      disabled={working}
      onclick={confirm}
    >
      {working ? 'Working…' : action}
    </button>
  {/snippet}
</Dialog>

<style>
  .irreversible {
    border-color: var(--bad);
    color: var(--bad);
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
