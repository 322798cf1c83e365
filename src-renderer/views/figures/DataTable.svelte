<script lang="ts">
  import { termNamed } from '@shared/features/glossary/term-lookup';
  import type { Table, TableCell } from '@shared/figures/figures';
  import Term from '../../ui/help/Term.svelte';
  import CellBar from './CellBar.svelte';

  const { table }: { table: Table } = $props();
  /** A short name such as "Level 2" stays on one line, however much room the headings want. */
  const MAX_UNWRAPPED_LENGTH = 14;
  const toneClass = (tone: TableCell['tone']): string | undefined => (tone === 'muted' ? 'soft' : tone);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
<div
  role="region"
  aria-label="{table.title}, scrollable"
  tabindex="0"
  class:list={!table.rows.some(([{ heading }]) => heading)}
>
  <table aria-label={table.title}>
    <thead>
      <tr>
        {#each table.columns as { label, unit, numeric, help }, c (c)}
          <th class:numeric>
            <Term {label} {help} />{#if unit}<small>{unit}</small>{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as row, r (r)}
        <tr class:heading={row[0].heading}>
          {#each row as cell, c (c)}
            <td
              class:numeric={table.columns[c].numeric}
              class:interval={cell.interval}
              class:short={cell.text.length <= MAX_UNWRAPPED_LENGTH && !cell.note}
            >
              {#if cell.colour}<i class="dot" style:background={cell.colour}></i>{/if}<span
                class={toneClass(cell.tone)}
              >
                {#if c === 0}<Term
                    label={cell.text}
                    help={termNamed(cell.text)?.text ?? null}
                  />{:else}{cell.text}{/if}
              </span>
              {#if cell.bar}<CellBar bar={cell.bar} />{/if}
              {#if cell.note}<small class={toneClass(cell.noteTone) ?? 'soft'}>{cell.note}</small>{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow: auto;
  }
  /* A long list scrolls, but a table with groups of rows would hide whole subjects. */
  .list {
    max-height: 860px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 7px 0 7px 14px;
    text-align: left;
    vertical-align: top;
    overflow-wrap: break-word;
  }
  th:first-child,
  td:first-child {
    padding-left: 0;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--panel);
    box-shadow: inset 0 -1px var(--line-strong);
    font-size: 12px;
    font-weight: 600;
  }
  tr + tr td {
    border-top: 1px solid var(--line);
  }
  .heading td {
    padding-top: 16px;
    font-weight: 620;
  }
  .short {
    white-space: nowrap;
  }
  .numeric {
    text-align: right;
  }
  .numeric + :not(.numeric) {
    padding-left: 28px;
  }
  /* Both ends of an interval fit on one line. */
  .interval {
    min-width: 124px;
  }
  small {
    font-size: 11.5px;
    font-weight: 400;
  }
  th small {
    white-space: nowrap;
    color: var(--soft);
  }
  .dot {
    margin-right: 7px;
  }
</style>
