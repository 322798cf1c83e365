<script lang="ts">
  import { max } from 'd3-array';
  import { overlaps, type Blocks, type MaskPart } from '@shared/editing/masks';
  import {
    blockLabels,
    blockRange,
    describeLevel,
    isRowOf,
    levelLabel,
    shadeOf,
    type MaskPicture,
    type MaskRow,
  } from '@shared/features/masks/mask-picture';

  /** What makes the picture an editor. */
  interface Editing {
    /** The chosen sub-bands, and the block in them that the keyboard is on. */
    chosen: (MaskPart & { block: number }) | null;
    /** The cells that are selected on the plan. */
    selectedIds: ReadonlySet<string>;
    /** The sub-band whose map is shown. */
    mapped: number | null;
    choose: (row: MaskRow, blocks: Blocks, extend: boolean) => void;
    toggle: () => void;
    showMap: (subband: number) => void;
    onkeydown: (event: KeyboardEvent) => void;
  }

  const { picture, label, editing }: { picture: MaskPicture; label: string; editing?: Editing } = $props();
  const id = $props.id();
  const CHARACTER_PX = 6.6;
  const blocks = $derived(picture.subbands[picture.subbands.length - 1].end);
  const rows = $derived(picture.floors.flatMap((floor) => floor.rows));
  /** The row that is kept in view: the chosen one, or else the first of a selected cell. */
  const revealed = $derived(
    rows.find((row) =>
      editing?.chosen ? isRowOf(row, editing.chosen) : editing?.selectedIds.has(row.cell.id),
    ),
  );
  let grid: HTMLElement;
  let gridWidthPx = $state(0);
  const labelLength = $derived(
    max(rows, ({ cell, carrierLabel }) => cell.name.length + carrierLabel.length) ?? 0,
  );
  const namesWidthPx = $derived(Math.min(0.34 * gridWidthPx, Math.max(56, 16 + 7 * labelLength)));

  export function focus(): void {
    grid.focus({ preventScroll: true });
  }

  const maxLength = ({ first, end }: Blocks): number =>
    ((gridWidthPx - namesWidthPx) * (end - first)) / blocks / CHARACTER_PX;
  const headings = $derived(blockLabels(picture.subbands, maxLength));

  $effect(() => {
    if (revealed) grid.querySelector('.revealed')?.scrollIntoView({ block: 'nearest' });
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the role is a grid, or a table that scrolls) -->
<div
  class="grid"
  class:editing
  role={editing ? 'grid' : 'table'}
  aria-label={label}
  aria-activedescendant={editing?.chosen ? `${id}-active` : undefined}
  tabindex="0"
  style:--names="{namesWidthPx}px"
  bind:this={grid}
  bind:clientWidth={gridWidthPx}
  onkeydown={editing?.onkeydown}
>
  <div class="line axis soft" role="row">
    <span class="name" role="columnheader">Blocks</span>
    {#each picture.subbands as subband, s (s)}
      {@const name = `Sub-band ${s + 1}, blocks ${blockRange(subband)}`}
      {@const text = headings[s]}
      <span role="columnheader" aria-label={name} style:flex-grow={subband.end - subband.first}>
        {#if editing}
          <button
            tabindex="-1"
            aria-label="Map of blocks {blockRange(subband)}"
            title="{name}: show its map"
            aria-pressed={editing.mapped === s}
            onclick={() => editing.showMap(s)}
          >
            {text}
          </button>
        {:else}{text}{/if}
      </span>
    {/each}
  </div>
  {#each picture.floors as floor (floor.id)}
    <div role="rowgroup" data-floor={floor.id}>
      {#if picture.floors.length > 1}
        <div class="floor" role="row">
          <span class="clipped" role="rowheader">{floor.name}</span>
        </div>
      {/if}
      {#each floor.rows as row, r (`${row.cell.id} ${row.carriers[0]}`)}
        {@const { cell, carrierLabel, spans } = row}
        {@const chosen = row === revealed ? (editing?.chosen ?? null) : null}
        {@const name = `${cell.name}${cell.external ? ' (external)' : ''}`}
        <div
          class="line"
          class:selected={editing?.selectedIds.has(cell.id)}
          class:revealed={row === revealed}
          role="row"
        >
          <span class="name row" role="rowheader" aria-label="{name} {carrierLabel}">
            <span class="clipped grow" title={name}>{floor.rows[r - 1]?.cell === cell ? '' : name}</span>
            <span class="soft carrier">{carrierLabel}</span>
          </span>
          {#each spans as span, s (s)}
            {@const { fill, ink } = shadeOf(span.db)}
            {@const isChosen = chosen !== null && overlaps(span, chosen.blocks)}
            {@const description = `${`${name} ${carrierLabel}`.trim()}, blocks ${blockRange(span)}: ${describeLevel(span.db)}`}
            <span
              id={chosen && span.first <= chosen.block && chosen.block < span.end
                ? `${id}-active`
                : undefined}
              class="span"
              class:chosen={isChosen}
              role={editing ? 'gridcell' : 'cell'}
              aria-label={description}
              aria-selected={editing && isChosen}
              title={description}
              style:flex-grow={span.end - span.first}
              style:background={fill}
              style:color={ink}
              onpointerdown={({ shiftKey, button }) => button === 0 && editing?.choose(row, span, shiftKey)}
              onpointerenter={({ buttons }) => buttons === 1 && chosen && editing?.choose(row, span, true)}
              ondblclick={editing?.toggle}
            >
              {levelLabel(span.db, maxLength(span))}
            </span>
          {:else}
            <span class="soft unused" role={editing ? 'gridcell' : 'cell'}>carrier off</span>
          {/each}
        </div>
      {/each}
    </div>
  {/each}
</div>

<style>
  .grid {
    min-height: 0;
    max-height: 560px;
    overflow: hidden auto;
    font-size: 12px;
    outline-offset: 2px;
    scrollbar-width: thin;
  }
  .editing {
    user-select: none;
  }
  .line {
    display: flex;
    line-height: 24px;
    scroll-margin-top: 50px;
  }
  .line > span:not(.name) {
    flex-basis: 0;
    min-width: 0;
    overflow: hidden;
    font-size: 10px;
    text-align: center;
    white-space: nowrap;
  }
  .name {
    flex: none;
    gap: 4px;
    width: var(--names);
    padding: 0 6px 0 4px;
    white-space: nowrap;
  }
  .carrier {
    font-size: 10px;
  }
  .axis {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--panel);
    font-size: 11px;
  }
  button {
    display: block;
    width: 100%;
    height: 24px;
    border-radius: 4px 4px 0 0;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'],
  .selected .name {
    background: var(--accent-wash);
    color: var(--accent-ink);
  }
  .floor {
    position: sticky;
    top: 24px;
    display: flex;
    padding: 2px 4px;
    background: var(--panel);
    font-weight: 620;
  }
  [data-floor] {
    scroll-margin-top: 24px;
  }
  /* The gaps are shadows, so that sub-bands of different masks still line up by their blocks. */
  .span {
    box-shadow: inset -1px -1px var(--panel);
  }
  .editing .span {
    cursor: pointer;
  }
  .span.chosen {
    box-shadow:
      inset 0 0 0 2px #e8590c,
      inset 0 0 0 3px #fff;
  }
  .unused {
    flex-grow: 1;
  }
</style>
