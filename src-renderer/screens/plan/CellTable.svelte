<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { keyOf } from '@shared/editing/selection';
  import type { Cell } from '@shared/model/schema';
  import { getEditor } from '../../state/editor/editor';
  import LengthField from '../../ui/fields/LengthField.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import TextField from '../../ui/fields/TextField.svelte';
  import { CELL_FIELDS } from './inspector/cell-fields';

  const { view, selection, edits } = getEditor();
  const byName = new Intl.Collator('en', { numeric: true });
  /** Column 0 is the name, and the others follow `CELL_FIELDS`. */
  let sort = $state({ column: 0, sign: 1 });

  const rows = $derived(
    view.floor.cells.toSorted((a, b) => {
      const field = CELL_FIELDS[sort.column - 1];
      return sort.sign * (field ? field.read(a) - field.read(b) : byName.compare(a.name, b.name));
    }),
  );

  function toggle(cell: Cell, selected: boolean): void {
    const key = keyOf('cells', cell);
    selection.set([...[...selection.keys].filter((other) => other !== key), ...(selected ? [key] : [])]);
  }

  function reveal(row: HTMLElement, selected: boolean): void {
    if (selected && selection.keys.size === 1) row.scrollIntoView({ block: 'nearest' });
  }
</script>

<section aria-label="Cell table">
  <table>
    <thead>
      <tr>
        <th aria-label="Selected"></th>
        {#each ['Name', ...CELL_FIELDS.map(({ label }) => label)] as label, column (label)}
          {@const sorted = sort.column === column}
          {@const Arrow = sort.sign > 0 ? ArrowUp : ArrowDown}
          <th aria-sort={sorted ? (sort.sign > 0 ? 'ascending' : 'descending') : undefined}>
            <button
              class="row"
              data-help={CELL_FIELDS[column - 1]?.help}
              onclick={() => (sort = { column, sign: sorted ? -sort.sign : 1 })}
            >
              {label}{#if sorted}<Arrow size={13} />{/if}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as cell (cell.id)}
        {@const selected = selection.keys.has(keyOf('cells', cell))}
        <tr class:selected {@attach (row) => reveal(row, selected)}>
          <td>
            <input
              type="checkbox"
              aria-label="Select {cell.name}"
              checked={selected}
              onchange={(event) => toggle(cell, event.currentTarget.checked)}
            />
          </td>
          <td class="name" onfocusin={() => selection.set([keyOf('cells', cell)])}>
            <TextField
              bare
              label="Name of {cell.name}"
              value={cell.name}
              onchange={(name) => edits.patch('cells', [cell], { name })}
            />
          </td>
          {#each CELL_FIELDS as { label, unit, schema, read, patch } (label)}
            {@const Input = unit ? NumberField : LengthField}
            <td onfocusin={() => selection.set([keyOf('cells', cell)])}>
              <Input
                bare
                label="{label} of {cell.name}"
                {unit}
                {schema}
                value={read(cell)}
                onchange={(value) => edits.patch('cells', [cell], patch(value, cell))}
              />
            </td>
          {/each}
        </tr>
      {:else}
        <tr>
          <td colspan={CELL_FIELDS.length + 2} class="soft">
            This floor has no cells yet. Place one with the Cell tool.
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  section {
    --control: 26px;
    flex: none;
    max-height: 210px;
    overflow: auto;
    border-top: 1px solid var(--line-strong);
    background: var(--panel);
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th {
    position: sticky;
    top: 0;
    z-index: 1;
    padding: 6px 11px;
    background: var(--sunken);
    font-size: 12px;
    font-weight: 600;
  }
  td {
    padding: 1px 2px;
  }
  td:first-child {
    padding: 4px 4px 4px 12px;
  }
  tr {
    scroll-margin-top: 32px;
  }
  .name {
    width: 24%;
  }
  .selected {
    --panel: transparent;
    background: var(--accent-wash);
  }
  .row {
    gap: 4px;
  }
</style>
