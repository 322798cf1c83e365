import { subbandLayerId, subbandOfLayer } from '@shared/coverage/layers/subband-layers';
import { maxSubbands, overlaps, setMaskLevel, type Blocks, type MaskPart } from '@shared/editing/masks';
import { keyOf } from '@shared/editing/selection';
import {
  isRowOf,
  maskPicture,
  type MaskPicture,
  type MaskRow,
  type MaskSpan,
} from '@shared/features/masks/mask-picture';
import { everyCell } from '@shared/model/queries';
import { cellSchema } from '@shared/model/schema';
import type { EditorParts } from '../../../state/editor/editor';

/** How far a sub-band is turned down. */
export const levelSchema = cellSchema.shape.maskDb.unwrap().element.element.unwrap();

/** The chosen sub-bands reach from the one that holds the block `anchor` to the one that holds `block`. */
interface Cursor extends Pick<MaskPart, 'cellId' | 'carriers'> {
  anchor: number;
  block: number;
}

/** The Masks panel's picture, and the sub-bands in it that the planner has chosen. */
export class MaskEditor {
  splitsCarriers = $state(false);
  /** The most sub-bands that any mask has, or 0 if there are no masks. */
  readonly count: number;
  readonly picture: MaskPicture;
  readonly selectedIds: ReadonlySet<string>;
  /** It is null unless the cursor's cell is selected on the plan. */
  readonly chosen: (MaskPart & { block: number; row: MaskRow; spans: MaskSpan[] }) | null;
  private readonly rows: MaskRow[];
  private cursor = $state.raw<Cursor | null>(null);

  constructor(
    private readonly editor: EditorParts<'document' | 'view' | 'selection' | 'edits' | 'navigation'>,
  ) {
    const { document, selection } = editor;
    this.count = $derived(maxSubbands(document.committed.radio, everyCell(document.committed)));
    this.picture = $derived(
      maskPicture(document.committed, {
        splitsCarriers: this.splitsCarriers,
        flatCount: this.count || 1,
        withExternal: true,
      }),
    );
    this.rows = $derived(this.picture.floors.flatMap(({ rows }) => rows));
    this.selectedIds = $derived(new Set(selection.items.cells.map(({ id }) => id)));
    this.chosen = $derived.by(() => {
      const { cursor } = this;
      const row =
        cursor && this.selectedIds.has(cursor.cellId) && this.rows.find((each) => isRowOf(each, cursor));
      if (!row) return null;
      const { anchor, block } = cursor;
      const between = { first: Math.min(anchor, block), end: Math.max(anchor, block) + 1 };
      const spans = row.spans.filter((span) => overlaps(span, between));
      if (spans.length === 0) return null;
      const blocks = { first: spans[0].first, end: spans[spans.length - 1].end };
      return { cellId: row.cell.id, carriers: row.carriers, blocks, block, row, spans };
    });
  }

  /** The sub-band whose map is shown. */
  get mapped(): number | null {
    return subbandOfLayer(this.editor.view.layer)?.subband ?? null;
  }

  /** The level of the chosen sub-bands, or undefined if they differ. */
  get level(): number | null | undefined {
    const levels = new Set(this.chosen?.spans.map(({ db }) => db));
    return levels.size === 1 ? [...levels][0] : undefined;
  }

  /** Also selects the row's cell on its floor, and shows the sub-band's map. */
  choose(row: MaskRow, { first, end }: Blocks, extend: boolean): void {
    const { view, selection, navigation } = this.editor;
    const block = Math.floor((first + end) / 2);
    const anchor = extend && this.chosen?.row === row ? this.cursor?.anchor : undefined;
    const floor = this.picture.floors.find(({ rows }) => rows.includes(row));
    if (floor?.id !== view.floor.id) navigation.showFloor(floor?.id);
    selection.set([keyOf('cells', row.cell)]);
    this.cursor = { cellId: row.cell.id, carriers: row.carriers, anchor: anchor ?? block, block };
    this.showMap(this.picture.subbands.findIndex((subband) => block < subband.end));
  }

  /** Shows the sub-band on the chosen row's carrier, or else on the carrier that is shown already. */
  showMap(subband: number): void {
    const { view } = this.editor;
    const shown = subbandOfLayer(view.layer)?.carrier ?? 0;
    const carriers = this.chosen?.carriers ?? [shown];
    view.layer = subbandLayerId(carriers.includes(shown) ? shown : carriers[0], subband);
  }

  /** Moves the cursor by rows and by sub-bands. The first move puts it on the selected cell, or on the floor's first. */
  move(down: number, right: number, extend: boolean): void {
    const rows = this.rows.filter(({ spans }) => spans.length > 0);
    const { chosen } = this;
    if (!chosen) {
      const start =
        rows.find(({ cell }) => this.selectedIds.has(cell.id)) ??
        rows.find(({ cell }) => this.editor.view.floor.cells.includes(cell)) ??
        rows.at(0);
      if (start) this.choose(start, start.spans[0], false);
      return;
    }
    const step = <Item>(items: Item[], index: number): Item =>
      items[Math.max(0, Math.min(items.length - 1, index))];
    const row = step(rows, rows.indexOf(chosen.row) + down);
    this.choose(row, step(row.spans, row.spans.findIndex(({ end }) => chosen.block < end) + right), extend);
  }

  /** Null turns the chosen sub-bands off. */
  setLevel(db: number | null): void {
    const { document, edits } = this.editor;
    if (this.chosen) edits.commit(setMaskLevel(document.committed, this.chosen, db, this.count || 1));
  }

  toggle(): void {
    this.setLevel(this.level === null ? 0 : null);
  }

  /** Turns the chosen sub-bands up or down from the level of the first. One that is off stays off. */
  raise(byDb: number): void {
    const db = this.chosen?.spans[0].db;
    if (typeof db === 'number')
      this.setLevel(Math.max(0, Math.min(levelSchema.maxValue ?? Infinity, Math.round(db - byDb))));
  }
}
