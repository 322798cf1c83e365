<script lang="ts">
  import { counted } from '@shared/base/format';
  import { searchGlossary } from '@shared/features/glossary/term-lookup';
  import Dialog from '../../ui/overlays/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
  let query = $state('');
  const found = $derived(searchGlossary(query));
</script>

<Dialog title="Glossary" widthPx={720} {onclose}>
  <div class="row" data-first>
    <input
      type="search"
      aria-label="Search the glossary"
      placeholder="Search, such as SINR or drop"
      bind:value={query}
    />
    <span class="soft small" role="status">{counted(found.length, 'term')}</span>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (so that the keyboard can scroll it) -->
  <section aria-label="Terms" tabindex="0">
    {#if found.length === 0}<p class="soft">No term contains “{query}”. Try a shorter word.</p>{/if}
    <dl>
      {#each found as { term, text } (term)}<dt>{term}</dt>
        <dd>{text}</dd>{/each}
    </dl>
  </section>
</Dialog>

<style>
  span {
    flex: 0 0 60px;
    text-align: right;
  }
  section {
    height: 520px;
    overflow-y: auto;
  }
  dl {
    display: grid;
    grid-template-columns: 160px 1fr;
  }
  dt,
  dd {
    padding: 8px 8px 8px 0;
    border-bottom: 1px solid var(--line);
  }
  dt {
    font-weight: 600;
  }
</style>
