<script lang="ts">
  import { LIMITS } from '@shared/model/limits';
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    label: string;
    value?: string;
    action: string;
    detail?: string;
    /** Returns the reason why the text is invalid, or null. */
    fault?: (text: string) => string | null;
    onanswer: (text: string) => void;
    onclose: () => void;
  }

  const { title, label, value = '', action, detail, fault, onanswer, onclose }: Props = $props();
  const id = $props.id();
  let text = $derived(value);
  let error = $state<string | null>(null);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    error = text.trim() === '' ? 'This cannot be empty.' : (fault?.(text) ?? null);
    if (error) return;
    onanswer(text.trim());
    onclose();
  }
</script>

<Dialog {title} {onclose}>
  <form {id} class="stack" data-first {onsubmit}>
    {#if detail}<p class="soft">{detail}</p>{/if}
    <label class="stack">
      {label}<input
        type="text"
        autocomplete="off"
        maxlength={LIMITS.nameLength}
        aria-invalid={error !== null}
        bind:value={text}
      />
    </label>
    {#if error}<p class="bad" role="alert">{error}</p>{/if}
  </form>
  {#snippet footer()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" type="submit" form={id}>{action}</button>
  {/snippet}
</Dialog>
