import { range } from 'd3-array';
import { resourceBlocks } from '../link/numerology';
import { evenSubbands, maskDbOn, maskedSubbands, type Subband } from '../link/subbands';
import { LIMITS } from '../model/limits';
import { everyCell } from '../model/queries';
import type { Cell, Radio, Scenario } from '../model/schema';

/** Edits of the cells' masks. Each returns the scenario itself if it changes nothing, so that it adds no undo step. */

type Mask = NonNullable<Cell['maskDb']>;

/** The resource blocks from `first` up to, but without, `end`. */
export type Blocks = Pick<Subband, 'first' | 'end'>;

export function overlaps(a: Blocks, b: Blocks): boolean {
  return a.first < b.end && b.first < a.end;
}

function withMask(cell: Cell, maskDb: Mask | undefined): Cell {
  if (JSON.stringify(maskDb) === JSON.stringify(cell.maskDb)) return cell;
  const changed = { ...cell, maskDb };
  if (!maskDb) delete changed.maskDb;
  return changed;
}

function changeMasks(scenario: Scenario, maskOf: (cell: Cell) => Mask | undefined): Scenario {
  const floors = scenario.floors.map((floor) => {
    const cells = floor.cells.map((cell) => withMask(cell, maskOf(cell)));
    return cells.every((cell, c) => cell === floor.cells[c]) ? floor : { ...floor, cells };
  });
  return floors.every((floor, f) => floor === scenario.floors[f]) ? scenario : { ...scenario, floors };
}

/** The sub-bands of a cell's mask on one carrier. A carrier without a mask is divided into `flatCount`. */
export function subbandsOf(radio: Radio, cell: Cell, carrier: number, flatCount: number): Subband[] {
  return evenSubbands(radio, cell.maskDb?.[carrier]?.length || flatCount);
}

/** The most sub-bands that any mask has on a carrier, or 0 if no cell has a mask. */
export function maxSubbands({ carriers }: Radio, cells: readonly Cell[]): number {
  return cells
    .flatMap(({ maskDb = [] }) => maskDb.slice(0, carriers))
    .reduce((count, row) => Math.max(count, row.length), 0);
}

export interface MaskPart {
  cellId: string;
  carriers: number[];
  blocks: Blocks;
}

/** Sets the level of the sub-bands that overlap the part; null is off. A carrier without a mask gets one of `flatCount` sub-bands. */
export function setMaskLevel(
  scenario: Scenario,
  { cellId, carriers, blocks }: MaskPart,
  db: number | null,
  flatCount: number,
): Scenario {
  const { radio } = scenario;
  return changeMasks(scenario, (cell) => {
    if (cell.id !== cellId) return cell.maskDb;
    return range(radio.carriers).map((m) => {
      if (!carriers.includes(m)) return cell.maskDb?.[m] ?? [];
      const subbands = subbandsOf(radio, cell, m, flatCount);
      return maskDbOn(cell, m, subbands).map((old, s) => (overlaps(subbands[s], blocks) ? db : old));
    });
  });
}

/** Divides one carrier's mask into `count` sub-bands, each at the level that the old mask has in its middle. */
function redivided(radio: Radio, row: Mask[number], count: number): Mask[number] {
  const blocks = evenSubbands(radio, resourceBlocks(radio));
  const levels = maskDbOn({ maskDb: [row] }, 0, blocks);
  return evenSubbands(radio, count).map(({ first, end }) => levels[Math.floor((first + end) / 2)]);
}

function sends(mask: Mask): boolean {
  return mask.some((row) => row.length === 0 || row.some((db) => db !== null));
}

/** Gives each of our cells a mask of `count` sub-bands, which follows the mask that it had. */
export function divideMasks(scenario: Scenario, count: number): Scenario {
  const { radio } = scenario;
  return changeMasks(scenario, ({ maskDb, external }) =>
    external ? maskDb : range(radio.carriers).map((m) => redivided(radio, maskDb?.[m] ?? [], count)),
  );
}

/** Removes the masks of our cells. An external cell keeps its mask, which is its owner's choice. */
export function clearMasks(scenario: Scenario): Scenario {
  return changeMasks(scenario, (cell) => (cell.external ? cell.maskDb : undefined));
}

/** A pattern that every carrier had goes on every carrier again. Otherwise the remaining carriers keep theirs. */
function onCarriers(mask: Mask, fromCarriers: number, toCarriers: number): Mask {
  const rows = range(fromCarriers).map((m) => mask[m] ?? []);
  const repeats = new Set(rows.map((row) => JSON.stringify(row))).size === 1;
  return range(toCarriers).map((m) => rows[repeats ? 0 : m] ?? []);
}

/**
 * Fits the masks of cells that had `fromCarriers` to a radio, and to the `others` that they join there. They are divided anew
 * only if they would cut a carrier too finely. A mask that would leave its cell nothing to send on is removed.
 */
function fitMasks(cells: Cell[], fromCarriers: number, radio: Radio, others: Cell[] = []): Cell[] {
  const moved = cells.map((cell) =>
    cell.maskDb && fromCarriers !== radio.carriers
      ? withMask(cell, onCarriers(cell.maskDb, fromCarriers, radio.carriers))
      : cell,
  );
  const longest = maxSubbands(radio, moved);
  // Invalid radio settings are refused later, with their own message.
  if (longest === 0 || !(resourceBlocks(radio) > 0)) return moved;
  const fits =
    longest <= resourceBlocks(radio) &&
    maskedSubbands(radio, [...others, ...moved]).length <= LIMITS.subbands;
  const count = maxSubbands(radio, others) || longest;
  return moved.map((cell, c) => {
    const mask = fits ? cell.maskDb : cell.maskDb?.map((row) => redivided(radio, row, count));
    return mask === cells[c].maskDb ? cell : withMask(cell, mask && sends(mask) ? mask : undefined);
  });
}

/** Fits the masks of cells that come from a scenario with `fromCarriers` to this scenario. */
export function adoptMasks(scenario: Scenario, cells: Cell[], fromCarriers: number): Cell[] {
  return fitMasks(cells, fromCarriers, scenario.radio, everyCell(scenario));
}

/** Replaces the radio settings, and fits the masks to their carriers and blocks. */
export function withRadio(scenario: Scenario, radio: Radio): Scenario {
  const fitted = fitMasks(everyCell(scenario), scenario.radio.carriers, radio);
  const masks = new Map(fitted.map(({ id, maskDb }) => [id, maskDb]));
  return { ...changeMasks(scenario, ({ id }) => masks.get(id)), radio };
}
