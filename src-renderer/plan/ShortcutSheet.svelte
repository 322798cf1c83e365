<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import { SHORTCUTS } from './shortcuts';

  const { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="Shortcuts" widthPx={900} {onclose}>
  <div class="groups">
    {#each Object.entries(SHORTCUTS) as [group, shortcuts] (group)}
      <section class="stack">
        <h3>{group}</h3>
        {#each shortcuts as { shown, does } (does)}<p class="row">
            <span class="grow">{does}</span><kbd>{shown}</kbd>
          </p>{/each}
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .groups {
    display: grid;
    grid-template-columns: 2fr 4fr 4fr;
    gap: 32px;
  }
</style>
