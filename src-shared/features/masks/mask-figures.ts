import { range } from 'd3-array';
import { overlaps } from '../../editing/masks';
import type { Block } from '../../figures/document';
import {
  fixedCell,
  numeric,
  tableOf,
  type ColumnOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { resourceBlocks } from '../../link/numerology';
import { hasMasks, type Subband } from '../../link/subbands';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { blockRange, describeLevel, maskPicture, type MaskRow, type MaskSpan } from './mask-picture';
import { maskSvg } from './mask-svg';

/** A drawing cannot break across pages, so a taller picture is drawn in several. */
const MAX_DRAWN_ROWS = 48;

export const PICTURE_CAPTION =
  'How far each cell turns its data down on each sub-band, in dB. The reference signals keep their power.';

/** Tells a proposed plan's figures from those of the design itself. */
export interface MaskHeading {
  id: string;
  title: string;
}

export const DESIGN_MASKS: MaskHeading = { id: 'masks', title: 'Masks' };

/** Joins neighbouring sub-bands of one level. */
function rangesOf(spans: readonly MaskSpan[]): Pick<MaskSpan, 'first' | 'end' | 'db'>[] {
  const starts = spans.filter(({ db }, s) => s === 0 || db !== spans[s - 1].db);
  return starts.map(({ first, db }, i) => ({
    first,
    end: starts.at(i + 1)?.first ?? spans[spans.length - 1].end,
    db,
  }));
}

/** The one range of blocks that a row sends on at full power, or undefined if its mask is of another shape. */
function onlyRange({ spans }: MaskRow): Pick<Subband, 'first' | 'end'> | undefined {
  const used = rangesOf(spans).filter(({ db }) => db !== null);
  return used.length === 1 && used[0].db === 0 ? used[0] : undefined;
}

/** The columns that say whose row it is. Cells are numbered as in the cell schedule. */
function rowColumns(scenario: Scenario): (ColumnOf<MaskRow> | false)[] {
  const numbers = new Map(allCells(scenario).map(({ id }, c) => [id, c + 1]));
  return [
    [numeric('No.'), ({ cell }) => fixedCell(numbers.get(cell.id) ?? null, 0)],
    ['Cell', ({ cell }) => cell.name],
    scenario.radio.carriers > 1 && [
      'Carrier',
      ({ carriers }) => (carriers.length > 1 ? 'All' : `C${carriers[0] + 1}`),
    ],
  ];
}

function rangeColumn(label: string, has: (db: number | null) => boolean): ColumnOf<MaskRow> {
  const cellOf = ({ spans }: MaskRow): string | null => {
    const ranges = rangesOf(spans)
      .filter(({ db }) => has(db))
      .map((each) => `${blockRange(each)}${each.db ? ` at ${describeLevel(each.db)}` : ''}`);
    // The prefix keeps a spreadsheet from reading a range as a date, and a line never breaks at a hyphen before a digit.
    return ranges.length > 0 ? `RB ${ranges.join(', ').replaceAll('–', '-')}` : null;
  };
  return [label, cellOf];
}

/** The masks as ranges of resource blocks, from which an installer configures the cells. */
export function maskTable(scenario: Scenario, { id, title }: MaskHeading): Table {
  const rows = maskPicture(scenario)
    .floors.flatMap((floor) => floor.rows)
    .filter(({ spans }) => spans.length > 0);
  const areRanges = rows.every(onlyRange);
  const lastBlock = resourceBlocks(scenario.radio) - 1;
  const rangeNote = areRanges
    ? ' Each cell sends from its start block up to, but without, its end block.'
    : '';
  const isTurnedDown = (db: number | null): boolean => db !== null && db > 0;
  return tableOf(rows, {
    id,
    title,
    caption: `A carrier’s resource blocks (RB) count from 0 to ${lastBlock}. Levels apply to downlink data, on top of the carrier’s power.${rangeNote}`,
    columns: [
      ...rowColumns(scenario),
      rangeColumn('Full power', (db) => db === 0),
      rows.some(({ spans }) => spans.some(({ db }) => isTurnedDown(db))) &&
        rangeColumn('Turned down', isTurnedDown),
      rangeColumn('Off', (db) => db === null),
      areRanges && [numeric('Start block'), (row) => fixedCell(onlyRange(row)?.first ?? null, 0)],
      areRanges && [numeric('End block'), (row) => fixedCell(onlyRange(row)?.end ?? null, 0)],
    ],
  });
}

/** The picture as a table with a column for each sub-band, for spreadsheets. */
function maskLevelTable(scenario: Scenario, { id, title }: MaskHeading): Table {
  const { subbands, floors } = maskPicture(scenario);
  const levelCell = ({ spans }: MaskRow, subband: Subband): TableCell => {
    const db = spans.find((span) => overlaps(span, subband))?.db ?? null;
    return db === null ? { text: 'off', tone: 'muted' } : fixedCell(0 - db, 1);
  };
  return tableOf(
    floors.flatMap(({ rows }) => rows),
    {
      id: `${id}-levels`,
      title: `${title} by sub-band`,
      caption: PICTURE_CAPTION,
      columns: [
        ...rowColumns(scenario),
        ...subbands.map((subband): ColumnOf<MaskRow> => [
          numeric(`RB ${blockRange(subband)}`, 'dB'),
          (row) => levelCell(row, subband),
        ]),
      ],
    },
  );
}

function maskDrawings(scenario: Scenario, { title }: MaskHeading): Block[] {
  const { subbands, floors } = maskPicture(scenario);
  return floors.flatMap(({ name, rows }) =>
    range(0, rows.length, MAX_DRAWN_ROWS).map((first) => ({
      kind: 'drawing',
      title: `${title} by sub-band${scenario.floors.length > 1 ? `, ${name}` : ''}${first > 0 ? ' (continued)' : ''}`,
      caption: PICTURE_CAPTION,
      svg: maskSvg(subbands, rows.slice(first, first + MAX_DRAWN_ROWS)),
    })),
  );
}

/** A report's picture and table of the masks. A design without masks has none. */
export function maskBlocks(scenario: Scenario, heading: MaskHeading, tablesOnly: boolean): Block[] {
  if (!hasMasks(scenario)) return [];
  const picture = tablesOnly ? [maskLevelTable(scenario, heading)] : maskDrawings(scenario, heading);
  return [...picture, maskTable(scenario, heading)];
}
