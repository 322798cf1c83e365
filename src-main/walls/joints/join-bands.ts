import { between, distance, nearestFraction, type Point } from '@shared/geometry/point';
import type { Band } from '../segments/band';
import { absSine, along, aside, cosine, ENDS, pointOn, segment, withEnds } from '../segments/segment';
import type { End, Segment } from '../segments/segment';
import { BandIndex } from '../segments/segment-index';

// Where two solid walls touch, their centre lines stop short or overshoot. This file makes them meet, so that no signal leaks
// through the joint. It serves pictures and 3D models; join-pieces.ts takes the same steps for drawings, with other tolerances.

/** Sine of 17°: lines closer to parallel than this cross too far away to be joined at their crossing. */
const MIN_CORNER_SINE = 0.3;
/** Sine of 1°: lines closer to parallel than this count as one straight run. */
const STRAIGHT_SINE = 0.02;
const TOUCH_DISTANCE = 1e-7;

/** The band's centre line, directed toward the given end. */
function toward(band: Band, end: End): Segment {
  return segment(band[end === 'to' ? 'from' : 'to'], band[end]);
}

function moveEnd(band: Band, end: End, point: Point): void {
  Object.assign(band, end === 'to' ? segment(band.from, point) : segment(point, band.to));
}

class Joiner<B extends Band> {
  readonly bands: B[];
  private readonly index: BandIndex<B>;
  private readonly joined = new Set<Point>();

  constructor(
    bands: readonly B[],
    private readonly gap: number,
  ) {
    this.bands = bands.map((band) => withEnds(band, [...band.from], [...band.to]));
    this.index = new BandIndex(this.bands);
  }

  private *looseEnds(): Generator<{ band: B; end: End; others: B[] }> {
    for (const band of this.bands) {
      for (const end of ENDS) {
        if (this.joined.has(band[end])) continue;
        const near = this.index.near(band[end], band[end], this.gap + 2 * band.thickness);
        yield { band, end, others: near.filter((other) => other !== band) };
      }
    }
  }

  /** Moves two ends that face each other, in a straight run or along a curve, to one point between them. */
  joinFacingEnds(): void {
    for (const { band, end, others } of this.looseEnds()) {
      const line = toward(band, end);
      const facing = others.flatMap((other) =>
        ENDS.filter((otherEnd) => {
          const point = other[otherEnd];
          const sine = absSine(band, other);
          const thickness = Math.max(band.thickness, other.thickness);
          // Parallel walls of different thickness are offset, and a common point between them would skew both.
          const maxOffset =
            sine < STRAIGHT_SINE ? this.gap / 5 : Math.min(band.thickness, other.thickness) / 2;
          return (
            !this.joined.has(point) &&
            cosine(line, toward(other, otherEnd)) < 0 &&
            sine < MIN_CORNER_SINE &&
            Math.abs(aside(line, point)) <= maxOffset &&
            distance(line.to, point) <= this.gap + (sine < STRAIGHT_SINE ? 1 : 2) * thickness &&
            line.length - along(line, point) <= Math.min(band.length, other.length)
          );
        }).map((otherEnd) => ({ other, otherEnd, gap: distance(line.to, other[otherEnd]) })),
      );
      const [nearest] = facing.sort((a, b) => a.gap - b.gap);
      if (!nearest) continue;
      const { other, otherEnd } = nearest;
      // The end of the longer wall moves less.
      moveEnd(band, end, between(line.to, other[otherEnd], other.length / (band.length + other.length)));
      moveEnd(other, otherEnd, [...band[end]]);
      this.joined.add(band[end]).add(other[otherEnd]);
    }
  }

  /** Slides each loose end along its own line, to the centre line of the wall that it runs into. */
  joinAtCrossings(): void {
    const moves = [...this.looseEnds()].flatMap(({ band, end, others }) => {
      const line = toward(band, end);
      const crossings = others.flatMap((other) => {
        const sine = absSine(band, other);
        if (sine < MIN_CORNER_SINE) return [];
        const [start, stop] = [aside(other, line.from), aside(other, line.to)];
        const newLength = (line.length * start) / (start - stop);
        const at = pointOn(line, newLength);
        const onOther = along(other, at);
        const beyond = Math.max(0, -onOther, onOther - other.length);
        const reach = this.gap + (band.thickness + other.thickness) / 2 / sine;
        const isFixed = beyond > TOUCH_DISTANCE && this.joined.has(onOther < 0 ? other.from : other.to);
        const slide = Math.abs(newLength - line.length);
        return newLength > line.length / 2 && slide <= reach && beyond <= reach
          ? [{ band, end, at, cost: slide + beyond + (isFixed ? reach : 0) }]
          : [];
      });
      return crossings.sort((a, b) => a.cost - b.cost).slice(0, 1);
    });
    for (const { band, end, at } of moves) moveEnd(band, end, at);
  }

  /** Short new bands across the gaps that are still open, such as the step between two offset walls. */
  bridges(): B[] {
    const bridges: B[] = [];
    const reached = new Set<Point>();
    for (const { band, end, others } of this.looseEnds()) {
      const from = band[end];
      const targets = others.map((other) => {
        const share = nearestFraction(from, other.from, other.to);
        const to = share === 0 ? other.from : share === 1 ? other.to : between(other.from, other.to, share);
        return { other, to, gap: distance(from, to) };
      });
      if (reached.has(from) || targets.some(({ gap }) => gap < TOUCH_DISTANCE)) continue;
      const [nearest] = targets
        .filter(({ other, gap }) => gap <= this.gap + (band.thickness + other.thickness) / 2)
        // The free end of a short wall must not be bridged to the wall that its other end already meets.
        .filter(({ to, gap }) => gap < distance(toward(band, end).from, to))
        .sort((a, b) => a.gap - b.gap);
      if (!nearest) continue;
      reached.add(nearest.to);
      bridges.push(withEnds(band, [...from], [...nearest.to]));
    }
    return bridges;
  }
}

/** Closes the joints between bands. `gap` is how far apart two bands may be and still count as touching. */
export function joinBands<B extends Band>(bands: readonly B[], gap: number): B[] {
  const joiner = new Joiner(bands, gap);
  joiner.joinFacingEnds();
  joiner.joinAtCrossings();
  return [...joiner.bands, ...joiner.bridges()].filter(({ length }) => length > TOUCH_DISTANCE);
}
