import { TOUCH_M, type Building, type Spot, type WallSet } from './building';

export const SECTORS = 256;

/** Rises with the angle from 0 to `SECTORS`, by at most a quarter of that for each radian. */
export function bearing(dx: number, dy: number): number {
  const share = dy / (Math.abs(dx) + Math.abs(dy));
  return (SECTORS / 4) * (dx < 0 ? 2 - share : dy < 0 ? 4 + share : share);
}

/** [wall][first, last] the sectors that it may be met in. They may run past the full turn. */
function spansOf(ends: Float64Array, from: Spot): Int32Array {
  const spans = new Int32Array(ends.length / 2);
  for (let w = 0; w < ends.length / 4; w++) {
    const ax = ends[4 * w] - from.x,
      ay = ends[4 * w + 1] - from.y,
      bx = ends[4 * w + 2] - from.x,
      by = ends[4 * w + 3] - from.y;
    const nearM = Math.sqrt(Math.min(ax * ax + ay * ay, bx * bx + by * by));
    const slack = (SECTORS * TOUCH_M) / nearM;
    let low = Math.min(bearing(ax, ay), bearing(bx, by));
    let high = Math.max(bearing(ax, ay), bearing(bx, by));
    // A wall that passes through the spot may be on either side of it.
    const allRound = !(slack < 1) || Math.abs(high - low - SECTORS / 2) < 1;
    if (high - low > SECTORS / 2) {
      const last = low + SECTORS;
      low = high;
      high = last;
    }
    spans[2 * w] = allRound ? 0 : Math.floor(low - slack) + SECTORS;
    spans[2 * w + 1] = allRound ? SECTORS - 1 : Math.floor(high + slack) + SECTORS;
  }
  return spans;
}

interface Sectors {
  /** [sector + 1] */
  starts: Int32Array;
  walls: Int32Array;
}

function sortIntoSectors({ ends }: WallSet, from: Spot): Sectors {
  const spans = spansOf(ends, from);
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

/** Sorting the walls costs about as much as this many lines. */
const LINES_BEFORE_SORTING = 24;

/** `Building.wallsLossDb` for many lines from one spot to one floor. It tests only the walls in each line's direction. */
export class WallFan {
  private lines = 0;
  /** [wall set] */
  private sectors?: Sectors[];

  constructor(
    private readonly building: Building,
    private readonly from: Spot,
  ) {}

  lossDb(to: Spot): number {
    const { building, from } = this;
    if (this.lines++ < LINES_BEFORE_SORTING) return building.wallsLossDb(from, to);
    this.sectors ??= building.wallsBetween(from.floor, to.floor).map((set) => sortIntoSectors(set, from));
    const sector = (bearing(to.x - from.x, to.y - from.y) | 0) & (SECTORS - 1);
    const among = this.sectors.map(({ starts, walls }) => walls.subarray(starts[sector], starts[sector + 1]));
    return building.wallsLossDb(from, to, among);
  }
}
