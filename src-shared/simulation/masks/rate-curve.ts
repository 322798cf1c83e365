import { range } from 'd3-array';
import type { LinkLimits } from '../../link/equipment';
import { meanRates } from '../../link/mean-rate';
import { cached } from '../../base/memo';

/** The curve's nodes, in the natural logarithm of the SINR: every 2.5 dB from -30 dB to 70 dB. */
const FIRST_LOG = -3 * Math.LN10;
const STEP = Math.LN10 / 4;
const NODES = 41;
const MIN_SINR = Math.exp(FIRST_LOG);
/** How far the two strongest interferers typically stand out, which decides how much of them a receiver can reject. */
const DOMINANCES = [10 ** 0.4, 10 ** 0.4] as const;

/** A link's mean spectral efficiency against its mean SINR, as a Catmull-Rom spline, since prices need a smooth derivative. */
export class RateCurve {
  /** The derivative by the SINR, at the last SINR given to `efficiency`. */
  slope = 0;
  /** [interval][power] */
  private readonly cubics: Float64Array;

  constructor(efficiencyAt: (sinr: number) => number) {
    const values = range(-1, NODES + 1).map((node) => efficiencyAt(Math.exp(FIRST_LOG + node * STEP)));
    this.cubics = Float64Array.from(
      range(NODES - 1).flatMap((node) => {
        const [a, b, c, d] = values.slice(node);
        return [b, (c - a) / 2, a - 2.5 * b + 2 * c - d / 2, 1.5 * (b - c) + (d - a) / 2];
      }),
    );
  }

  /** In nat/s/Hz. Below the first node the rate is proportional to the SINR, and above the last it is constant. */
  efficiency(sinr: number): number {
    const { cubics } = this;
    if (sinr <= MIN_SINR) return sinr * (this.slope = cubics[0] / MIN_SINR);
    const x = Math.min(NODES - 1 - 1e-9, (Math.log(sinr) - FIRST_LOG) / STEP);
    const t = x - Math.floor(x);
    const at = 4 * Math.floor(x);
    this.slope =
      Math.max(0, cubics[at + 1] + t * (2 * cubics[at + 2] + 3 * t * cubics[at + 3])) / (STEP * sinr);
    return cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
  }
}

const curveOf = cached(
  (table: ReturnType<typeof meanRates>) => new RateCurve((sinr) => table.efficiency(sinr, ...DOMINANCES)),
);

/** The curve of the one link model, under Rayleigh fading. */
export function rateCurve(limits: LinkLimits): RateCurve {
  return curveOf(meanRates({ limits, ricianK: 0 }));
}
