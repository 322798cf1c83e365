import { pairs, range, sort, sum } from 'd3-array';
import { carrierShares } from '../model/cell-types';
import { allCells } from '../model/queries';
import type { Cell, Scenario } from '../model/schema';
import { fromDb } from './levels';
import { resourceBlocks, type Numerology } from './numerology';

type Masked = Pick<Cell, 'maskDb'>;

/** The whole resource blocks from `first` up to, but without, `end`. Every carrier is divided alike. */
export interface Subband {
  first: number;
  end: number;
  /** Its share of the carrier's blocks. */
  width: number;
}

function edgesOf(blocks: number, count: number): number[] {
  return range(count + 1).map((edge) => Math.floor((edge * blocks) / count));
}

function between(edges: readonly number[], blocks: number): Subband[] {
  return pairs(sort(new Set(edges)), (first, end) => ({ first, end, width: (end - first) / blocks }));
}

/** Divides a carrier as evenly as whole blocks allow. A carrier with fewer blocks than `count` gets a sub-band for each block. */
export function evenSubbands(radio: Numerology, count: number): Subband[] {
  const blocks = resourceBlocks(radio);
  return between(edgesOf(blocks, count), blocks);
}

/** The widest sub-bands on which each of the cells sends at one level. Without masks, that is the whole carrier. */
export function maskedSubbands(radio: Numerology, cells: readonly Masked[]): Subband[] {
  const blocks = resourceBlocks(radio);
  const counts = cells.flatMap(({ maskDb = [] }) =>
    maskDb.slice(0, radio.carriers).map((row) => row.length || 1),
  );
  return between(
    [...new Set([1, ...counts])].flatMap((count) => edgesOf(blocks, count)),
    blocks,
  );
}

/** [sub-band] a cell's mask on one carrier, in dB below the carrier's even power. `subbands` must be at least as fine as the mask. */
export function maskDbOn(
  { maskDb }: Masked,
  carrier: number,
  subbands: readonly Subband[],
): (number | null)[] {
  const row = maskDb?.[carrier] ?? [];
  if (row.length === 0) return subbands.map(() => 0);
  const edges = edgesOf(subbands[subbands.length - 1].end, row.length);
  return subbands.map(({ first }) => row[edges.findLastIndex((edge) => edge <= first)]);
}

/** [sub-band] the same as a ratio from 0 to 1: the power of a data subcarrier relative to that of the reference signals. */
export function maskLevels(cell: Masked, carrier: number, subbands: readonly Subband[]): number[] {
  return maskDbOn(cell, carrier, subbands).map((db) => (db === null ? 0 : fromDb(-db)));
}

/** Whether the mask turns anything down. */
export function hasMask({ maskDb = [] }: Masked): boolean {
  return maskDb.some((row) => row.some((db) => db !== 0));
}

/** What cells send data with: their sub-bands' widths, and each cell's shares of its power as [cell][carrier][sub-band]. */
export interface SubbandPowers {
  widths: number[];
  powers: number[];
}

export function subbandPowers(
  radio: Numerology,
  cells: readonly Pick<Cell, 'maskDb' | 'carrierBackoffDb'>[],
): SubbandPowers {
  const subbands = maskedSubbands(radio, cells);
  const powers = cells.flatMap((cell) =>
    carrierShares(cell, radio.carriers).flatMap((share, m) =>
      maskLevels(cell, m, subbands).map((level, s) => share * level * subbands[s].width),
    ),
  );
  return { widths: subbands.map(({ width }) => width), powers };
}

/** The share of the blocks of a cell's active carriers on which its mask is off, and on which it is turned down. */
export function maskedShares(
  radio: Numerology,
  cell: Masked & Pick<Cell, 'carrierBackoffDb'>,
): Record<'off' | 'turnedDown', number> {
  const subbands = maskedSubbands(radio, [cell]);
  const spans = carrierShares(cell, radio.carriers).flatMap((share, carrier) =>
    share > 0
      ? maskDbOn(cell, carrier, subbands).map((db, s) => ({
          db,
          blocks: subbands[s].end - subbands[s].first,
        }))
      : [],
  );
  const shareWhere = (holds: (db: number | null) => boolean): number =>
    sum(spans, ({ db, blocks }) => (holds(db) ? blocks : 0)) / sum(spans, ({ blocks }) => blocks);
  return { off: shareWhere((db) => db === null), turnedDown: shareWhere((db) => db !== null && db > 0) };
}

/** Whether any of our own cells has a mask that turns something down. */
export function hasMasks(scenario: Scenario): boolean {
  return allCells(scenario).some(hasMask);
}
