<script lang="ts">
  import { termIn } from '@shared/features/glossary/term-lookup';
  import { describe } from './describe';

  /** A label with help text, which `HelpTip` shows. The help comes from the glossary by default; null turns it off. */
  const { label, help }: { label: string; help?: string | null } = $props();
  const text = $derived(help === undefined ? termIn(label)?.text : help);
</script>

{#if text}
  <button type="button" class="helped" data-help={text} {@attach describe(text)}>{label}</button>
{:else}{label}{/if}

<style>
  button {
    border-radius: 2px;
    letter-spacing: inherit;
    text-align: inherit;
    user-select: text;
  }
</style>
