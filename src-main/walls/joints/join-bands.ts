import { between, distance, nearestShare, type Point } from '@shared/geometry/point';
import {
  directionOf,
  ENDS,
  lengthOf,
  locate,
  pointAt,
  sineBetween,
  strokeFinder,
  type End,
  type Line,
  type Stroke,
} from '../segments/band';

/** Walls that touch as solids have centre lines that stop short or run past. Here those are made to meet, so no signal slips through. */

/** Lines flatter than this to each other cross too far away to meet there. */
const MIN_CORNER_SINE = 0.3;
const STRAIGHT_SINE = 0.02;
const TOUCHING = 1e-7;

/** From the stroke's other end to this one. */
function toward(stroke: Stroke, end: End): Line {
  return { from: stroke[end === 'to' ? 'from' : 'to'], to: stroke[end] };
}

class Joiner<Band extends Stroke> {
  readonly bands: Band[];
  private readonly find: ReturnType<typeof strokeFinder>;
  private readonly joined = new Set<Point>();

  constructor(
    strokes: readonly Band[],
    private readonly gap: number,
  ) {
    this.bands = strokes.map((stroke) => ({ ...stroke, from: [...stroke.from], to: [...stroke.to] }));
    this.find = strokeFinder(this.bands);
  }

  private *looseEnds(): Generator<{ band: Band; end: End; others: Band[] }> {
    for (const band of this.bands) {
      for (const end of ENDS) {
        if (this.joined.has(band[end])) continue;
        const near = this.find({ from: band[end], to: band[end] }, this.gap + 2 * band.thickness);
        yield { band, end, others: near.map((i) => this.bands[i]).filter((other) => other !== band) };
      }
    }
  }

  /** Ends that face each other, in a line or along a curve, meet between. */
  joinChains(): void {
    for (const { band, end, others } of this.looseEnds()) {
      const line = toward(band, end);
      const [dx, dy] = directionOf(line);
      const facing = others.flatMap((other) =>
        ENDS.filter((its) => {
          const [ox, oy] = directionOf(toward(other, its));
          const sine = sineBetween(band, other);
          const thickness = Math.max(band.thickness, other.thickness);
          const { along, aside } = locate(line, other[its]);
          // Parallel walls of unlike thickness are offset, and meeting between would skew both.
          const slack = sine < STRAIGHT_SINE ? this.gap / 5 : Math.min(band.thickness, other.thickness) / 2;
          const isShort = lengthOf(line) - along > Math.min(lengthOf(band), lengthOf(other));
          const isNear =
            distance(line.to, other[its]) <= this.gap + (sine < STRAIGHT_SINE ? 1 : 2) * thickness;
          return (
            !this.joined.has(other[its]) &&
            dx * ox + dy * oy < 0 &&
            sine < MIN_CORNER_SINE &&
            Math.abs(aside) <= slack &&
            isNear &&
            !isShort
          );
        }).map((its) => ({ other, its, away: distance(line.to, other[its]) })),
      );
      const [nearest] = facing.sort((a, b) => a.away - b.away);
      if (!nearest) continue;
      // The longer wall gives way less.
      const share = lengthOf(nearest.other) / (lengthOf(band) + lengthOf(nearest.other));
      band[end] = between(line.to, nearest.other[nearest.its], share);
      nearest.other[nearest.its] = [...band[end]];
      this.joined.add(band[end]).add(nearest.other[nearest.its]);
    }
  }

  /** An end slides along its own line to that of the wall it runs into. */
  joinCorners(): void {
    const moves = [...this.looseEnds()].flatMap(({ band, end, others }) => {
      const line = toward(band, end);
      const length = lengthOf(line);
      const crossings = others.flatMap((other) => {
        const sine = sineBetween(band, other);
        if (sine < MIN_CORNER_SINE) return [];
        const [start, stop] = [locate(other, line.from).aside, locate(other, line.to).aside];
        const along = (length * start) / (start - stop);
        const at = pointAt(line, along);
        const onOther = locate(other, at).along;
        const beyond = Math.max(0, -onOther, onOther - lengthOf(other));
        const reach = this.gap + (band.thickness + other.thickness) / 2 / sine;
        const isFixed = beyond > TOUCHING && this.joined.has(onOther < 0 ? other.from : other.to);
        const slide = Math.abs(along - length);
        return along > length / 2 && slide <= reach && beyond <= reach
          ? [{ at, cost: slide + beyond + (isFixed ? reach : 0) }]
          : [];
      });
      return crossings
        .sort((a, b) => a.cost - b.cost)
        .slice(0, 1)
        .map(({ at }) => ({ band, end, at }));
    });
    for (const { band, end, at } of moves) band[end] = at;
  }

  /** Short pieces across what is still open, such as the step between offset walls. */
  bridges(): Band[] {
    const bridges: Band[] = [];
    const reached = new Set<Point>();
    for (const { band, end, others } of this.looseEnds()) {
      const from = band[end];
      const spots = others.map((other) => {
        const share = nearestShare(from, other.from, other.to);
        const to = share === 0 ? other.from : share === 1 ? other.to : between(other.from, other.to, share);
        return { other, to, away: distance(from, to) };
      });
      if (reached.has(from) || spots.some(({ away }) => away < TOUCHING)) continue;
      const [nearest] = spots
        .filter(({ other, away }) => away <= this.gap + (band.thickness + other.thickness) / 2)
        // A short wall is near the neighbour that its other end already meets.
        .filter(({ to, away }) => away < distance(toward(band, end).from, to))
        .sort((a, b) => a.away - b.away);
      if (!nearest) continue;
      reached.add(nearest.to);
      bridges.push({ ...band, from: [...from], to: [...nearest.to] });
    }
    return bridges;
  }
}

/** `gap` is how far apart two solids may be and still count as touching. */
export function closeCorners<Band extends Stroke>(strokes: readonly Band[], gap: number): Band[] {
  const joiner = new Joiner(strokes, gap);
  joiner.joinChains();
  joiner.joinCorners();
  return [...joiner.bands, ...joiner.bridges()].filter((band) => lengthOf(band) > TOUCHING);
}
