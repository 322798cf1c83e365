<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    items: Item[];
    title: (item: Item) => string;
    detail: (item: Item) => string;
    actions: Snippet<[Item]>;
  }

  const { label, items, title, detail, actions }: Props = $props();
</script>

<ul aria-label={label}>
  {#each items as item (item)}
    <li class="row">
      <div class="grow">
        <h3 class="clipped">{title(item)}</h3>
        <p class="soft small clipped">{detail(item)}</p>
      </div>
      {@render actions(item)}
    </li>
  {/each}
</ul>

<style>
  ul {
    flex: none;
    margin: 4px 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
  }
  li {
    padding: 8px 10px 8px 14px;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
</style>
