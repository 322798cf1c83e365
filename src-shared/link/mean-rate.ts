import { sum } from 'd3-array';
import type { LinkLimits } from './equipment';
import { FadingDraws, type Sender } from './fading-modes';
import { waterFill } from './layer-powers';
import { fromDb } from './levels';
import { layerEfficiency, practicalRate } from './link-rate';

/** The table's axes, in dB. */
const SINR = { min: -40, step: 2.5, count: 49 };
const DOMINANCE = { step: 4, count: 13 };
/** The rate is flat around the best split of the power, so a rough water level is enough. */
const LEVEL_TOLERANCE = 0.01;
const DB_PER_LOG = 10 / Math.LN10;

/** The three-point Gauss-Hermite rule: standard deviations from the mean, and weights. */
const NORMAL_POINTS = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
];

type Dominances = readonly [first: number, second: number];

interface Row {
  efficiencyAt(sinr: number): number;
  /** [SINR] the efficiency's logarithm, which is nearly linear in dB, or NaN until it is needed. */
  logs: Float64Array;
}

function dominanceIndex(dominance: number): number {
  return dominance > 1
    ? Math.min(DOMINANCE.count - 1, (DB_PER_LOG * Math.log(dominance)) / DOMINANCE.step)
    : 0;
}

/** A link's mean spectral efficiency in nat/s/Hz. Each entry is computed when it is first needed. */
export class RateTable {
  /** [first dominance][second dominance] */
  private readonly rows: (Row | undefined)[] = Array.from({ length: DOMINANCE.count ** 2 });

  constructor(private readonly rowAt: (dominances: Dominances) => Row['efficiencyAt']) {}

  /**
   * All arguments are ratios. `first` is the factor by which the strongest interferer raises the noise plus all other
   * interference, and `second` the factor by which the next strongest raises the rest.
   */
  efficiency(sinr: number, first = 1, second = 1): number {
    if (!(sinr > 0)) return 0;
    const x = Math.min(SINR.count - 1, (DB_PER_LOG * Math.log(sinr) - SINR.min) / SINR.step);
    const y = dominanceIndex(first);
    const z = dominanceIndex(second);
    const i = Math.floor(y);
    const lower = this.betweenRows(i, z, x);
    return Math.exp(y > i ? lower + (y - i) * (this.betweenRows(i + 1, z, x) - lower) : lower);
  }

  private betweenRows(i: number, z: number, x: number): number {
    const j = Math.floor(z);
    const lower = this.inRow(i, j, x);
    return z > j ? lower + (z - j) * (this.inRow(i, j + 1, x) - lower) : lower;
  }

  /** Below the table the first interval is extended, since the rate is proportional to the SINR there. */
  private inRow(i: number, j: number, x: number): number {
    const row = (this.rows[i * DOMINANCE.count + j] ??= {
      efficiencyAt: this.rowAt([fromDb(i * DOMINANCE.step), fromDb(j * DOMINANCE.step)]),
      logs: new Float64Array(SINR.count).fill(NaN),
    });
    const { logs } = row;
    const column = Math.max(0, Math.min(SINR.count - 2, Math.floor(x)));
    for (let k = column; k <= column + 1; k++)
      if (Number.isNaN(logs[k])) logs[k] = Math.log(row.efficiencyAt(fromDb(SINR.min + k * SINR.step)));
    return logs[column] + (x - column) * (logs[column + 1] - logs[column]);
  }
}

/** What a link's mean rate depends on, besides its levels. */
export interface LinkKind {
  limits: LinkLimits;
  /** The Rician K factor as a ratio, which is 0 without line of sight. */
  ricianK: number;
  /** The two strongest interferers. By default they are like the server. */
  interferers?: readonly [Sender, Sender];
  /** If given, the mean is also taken over the shadowing of the server and of the strongest interferer. */
  shadowingDb?: number;
}

/** What a run computes for each drawn channel: the power is water-filled over the best layers, each with the practical rate. */
function overFading({ limits, ricianK, interferers }: LinkKind): RateTable {
  const model = practicalRate(limits.modulation);
  const server = { antennas: limits.txAntennas, ricianK };
  const draws = new FadingDraws(server, interferers ?? [server, server], limits.rxAntennas);
  return new RateTable((dominances) => {
    const states = draws.modes(limits.layers, ...dominances);
    return (sinr) => {
      let total = 0;
      for (const gains of states) {
        const powers = waterFill(model, gains, sinr, LEVEL_TOLERANCE);
        for (let k = 0; k < gains.length; k++) total += layerEfficiency(model, gains[k] * powers[k]);
      }
      return total / states.length;
    };
  });
}

function overShadowing(faded: RateTable, shadowingDb: number): RateTable {
  const points = NORMAL_POINTS.map(([deviations, weight]) => ({
    factor: fromDb(deviations * shadowingDb),
    weight,
  }));
  return new RateTable(
    ([first, second]) =>
      (sinr) =>
        sum(points, (other) => {
          const shadowed = 1 + (first - 1) * other.factor;
          const sinrAt = (factor: number): number => (sinr * factor * first) / shadowed;
          return (
            other.weight *
            sum(points, (own) => own.weight * faded.efficiency(sinrAt(own.factor), shadowed, second))
          );
        }),
  );
}

/** A slider makes a new kind at every step, so the cache is emptied at this size. */
const MAX_TABLES = 500;
const tables = new Map<string, RateTable>();

/** The one link model: the mean of the rate that a run gives a link of this kind. Looking a table up is slow, so keep it for many points. */
export function meanRates(kind: LinkKind): RateTable {
  const { limits, ricianK, interferers, shadowingDb = 0 } = kind;
  const key = JSON.stringify([limits, ricianK, interferers, shadowingDb]);
  const known = tables.get(key);
  if (known) return known;
  const table =
    shadowingDb > 0
      ? overShadowing(meanRates({ limits, ricianK, interferers }), shadowingDb)
      : overFading(kind);
  if (tables.size >= MAX_TABLES) tables.clear();
  tables.set(key, table);
  return table;
}
