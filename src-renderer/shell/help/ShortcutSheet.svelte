<script lang="ts">
  import { SHORTCUTS } from '../../screens/plan/keyboard/shortcuts';
  import Dialog from '../../ui/overlays/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="Shortcuts" widthPx={1180} {onclose}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (so that the keyboard can scroll it in a short window) -->
  <div class="groups" role="group" aria-label="Keys" tabindex="0">
    {#each Object.entries(SHORTCUTS) as [group, shortcuts] (group)}
      <section class="stack">
        <h3>{group}</h3>
        {#each shortcuts as { shown, description } (description)}<p class="row">
            <span class="grow">{description}</span><kbd>{shown}</kbd>
          </p>{/each}
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .groups {
    display: grid;
    grid-template-columns: 3fr 5fr 5fr 5fr;
    gap: 28px;
  }
</style>
