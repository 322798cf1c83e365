import type { Building, Position } from './building';
import { findSpan, sectorOf, SECTORS } from './sectors';
import type { WallSet } from './wall-set';

interface Sectors {
  /** [sector + 1] where each sector's walls begin in `walls`. */
  starts: Int32Array;
  walls: Int32Array;
}

function sortIntoSectors({ ends }: WallSet, { x, y }: Position): Sectors {
  const spans = new Int32Array(ends.length / 2);
  for (let at = 0; at < ends.length; at += 4)
    findSpan(ends[at] - x, ends[at + 1] - y, ends[at + 2] - x, ends[at + 3] - y, spans, at >> 1);
  const starts = new Int32Array(SECTORS + 1);
  for (let at = 0; at < spans.length; at += 2)
    for (let sector = spans[at]; sector <= spans[at + 1]; sector++) starts[(sector & (SECTORS - 1)) + 1]++;
  for (let sector = 0; sector < SECTORS; sector++) starts[sector + 1] += starts[sector];
  const walls = new Int32Array(starts[SECTORS]);
  const next = starts.slice();
  for (let at = 0; at < spans.length; at += 2)
    for (let sector = spans[at]; sector <= spans[at + 1]; sector++)
      walls[next[sector & (SECTORS - 1)]++] = at >> 1;
  return { starts, walls };
}

/** Sorting the walls into sectors costs about as much as tracing this many lines. */
const LINES_BEFORE_SORTING = 24;

/** `Building.wallsLossDb` for many lines from one position to one floor. It tests only the walls in each line's direction. */
export class WallFan {
  private lines = 0;
  /** [wall set] */
  private sectors?: Sectors[];

  constructor(
    private readonly building: Building,
    private readonly from: Position,
  ) {}

  lossDb(to: Position): number {
    const { building, from } = this;
    if (this.lines++ < LINES_BEFORE_SORTING) return building.wallsLossDb(from, to);
    this.sectors ??= building.wallsBetween(from.floor, to.floor).map((set) => sortIntoSectors(set, from));
    const sector = sectorOf(to.x - from.x, to.y - from.y);
    const candidates = this.sectors.map(({ starts, walls }) =>
      walls.subarray(starts[sector], starts[sector + 1]),
    );
    return building.wallsLossDb(from, to, candidates);
  }
}
