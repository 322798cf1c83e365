import { range } from 'd3-array';
import { formatFixed, withSign } from '../../base/format';
import { subbandsOf, type Blocks, type MaskPart } from '../../editing/masks';
import { maskDbOn, maskedSubbands, type Subband } from '../../link/subbands';
import type { Cell, Radio, Scenario } from '../../model/schema';

/** The picture of cells by sub-bands as plain data. The Masks panel, Results and the reports draw the same one. */

/** One sub-band of a mask, and how far it is turned down. Null is off. */
export interface MaskSpan extends Subband {
  db: number | null;
}

/** One cell's mask on the carriers that share it. */
export interface MaskRow {
  cell: Cell;
  carriers: number[];
  /** Names the carrier and its back-off. It is empty if the row stands for all carriers, and they have no back-off. */
  carrierLabel: string;
  /** There are none if the carrier itself is off. */
  spans: MaskSpan[];
}

export interface MaskPicture {
  /** The widest sub-bands on which every row has one level. */
  subbands: Subband[];
  /** The floors that have rows. */
  floors: { id: string; name: string; rows: MaskRow[] }[];
}

interface PictureOptions {
  /** Gives every carrier a row, even where a cell's carriers are alike. */
  splitsCarriers?: boolean;
  /** The sub-bands that a carrier without a mask is divided into. */
  flatCount?: number;
  /** Also shows the external cells that have a mask. */
  withExternal?: boolean;
}

interface Shade {
  label: string;
  fill: string;
  /** The colour of text on the fill. */
  ink: string;
}

const [DARK, LIGHT] = ['#1f2630', '#ffffff'];

/** One hue that pales as the power falls, so that the picture also reads in grey. */
const LEVEL_SHADES: (Shade & { maxDb: number })[] = [
  { label: 'Full', maxDb: 0, fill: '#1c4f9c', ink: LIGHT },
  { label: 'to −3 dB', maxDb: 3, fill: '#3674c2', ink: LIGHT },
  { label: 'to −6', maxDb: 6, fill: '#74a9df', ink: DARK },
  { label: 'to −12', maxDb: 12, fill: '#a9ccee', ink: DARK },
  { label: 'lower', maxDb: Infinity, fill: '#d9e9f8', ink: DARK },
];
const OFF_SHADE: Shade = { label: 'Off', fill: '#ebe7df', ink: '#5a5548' };

/** The legend's entries, from full power down. */
export const MASK_SHADES: Shade[] = [...LEVEL_SHADES, OFF_SHADE];

export function shadeOf(db: number | null): Shade {
  return LEVEL_SHADES.find(({ maxDb }) => db !== null && db <= maxDb) ?? OFF_SHADE;
}

/** A back-off as a signed change of power, with only the decimals that it needs. */
function signedDb(backoffDb: number): string {
  return withSign(formatFixed(-backoffDb, 2).replace(/\.?0+$/, ''));
}

export function describeLevel(db: number | null): string {
  return db === null ? 'off' : db === 0 ? 'full power' : `${signedDb(db)} dB`;
}

/** The text on a sub-band in the picture, in at most this many characters. Full power has none, and a narrow sub-band no sign. */
export function levelLabel(db: number | null, maxLength: number): string {
  if (db === 0) return '';
  const text = db === null ? 'off' : signedDb(Math.round(db) || db);
  return [text, db === null ? '×' : text.slice(1)].find(({ length }) => length <= maxLength) ?? '';
}

/** The first and the last block, such as "12–18". */
export function blockRange({ first, end }: Blocks): string {
  return end - first > 1 ? `${first}–${end - 1}` : String(first);
}

/** The sub-bands' ranges of blocks if all fit, or else their first blocks. Among ranges, a lone number would read as one block. */
export function blockLabels(subbands: readonly Blocks[], maxLength: (blocks: Blocks) => number): string[] {
  if (subbands.every((each) => blockRange(each).length <= maxLength(each))) return subbands.map(blockRange);
  return subbands.map((each) => (String(each.first).length <= maxLength(each) ? String(each.first) : ''));
}

/** Whether the row shows the first of these carriers of the cell. */
export function isRowOf(row: MaskRow, { cellId, carriers }: Omit<MaskPart, 'blocks'>): boolean {
  return row.cell.id === cellId && row.carriers.includes(carriers[0]);
}

function rowsOf(radio: Radio, cell: Cell, { splitsCarriers, flatCount = 1 }: PictureOptions): MaskRow[] {
  const carriers = range(radio.carriers);
  const settings = carriers.map((m) => {
    const backoffDb = cell.carrierBackoffDb?.[m];
    const subbands = backoffDb === null ? [] : subbandsOf(radio, cell, m, flatCount);
    const levels = subbands.length > 0 ? maskDbOn(cell, m, subbands) : [];
    return {
      backoff: backoffDb ? `${signedDb(backoffDb)} dB` : '',
      spans: subbands.map((subband, s) => ({ ...subband, db: levels[s] })),
    };
  });
  const areAlike = new Set(settings.map((each) => JSON.stringify(each))).size === 1;
  if (carriers.length === 1 || (areAlike && !splitsCarriers))
    return [{ cell, carriers, carrierLabel: settings[0].backoff, spans: settings[0].spans }];
  return settings.map(({ backoff, spans }, m) => ({
    cell,
    carriers: [m],
    carrierLabel: `C${m + 1} ${backoff}`.trim(),
    spans,
  }));
}

export function maskPicture({ radio, floors }: Scenario, options: PictureOptions = {}): MaskPicture {
  const isShown = ({ external, maskDb = [] }: Cell): boolean =>
    !external || (options.withExternal === true && maskDb.flat().length > 0);
  const shown = floors.map((floor) => ({ ...floor, cells: floor.cells.filter(isShown) }));
  return {
    subbands: maskedSubbands(
      radio,
      shown.flatMap(({ cells }) => cells),
    ),
    floors: shown
      .filter(({ cells }) => cells.length > 0)
      .map(({ id, name, cells }) => ({
        id,
        name,
        rows: cells.flatMap((cell) => rowsOf(radio, cell, options)),
      })),
  };
}
