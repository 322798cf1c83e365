import { mean, sum } from 'd3-array';
import type { LinkLimits } from './equipment';
import { fadingModes, type Sender } from './fading-modes';
import { waterFill } from './layer-powers';
import { fromDb } from './levels';
import { layerEfficiency, practicalRate } from './link-rate';

/** The table's axes, in dB. */
const SINR = { min: -40, step: 2, count: 61 };
const DOMINANCE = { step: 3, count: 17 };
const DB_PER_LOG = 10 / Math.LN10;

/** The three-point Gauss-Hermite rule: standard deviations from the mean, and weights. */
const NORMAL_POINTS = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
];

/** A link's mean spectral efficiency in nat/s/Hz, by SINR and dominance. Each row is computed when it is first needed. */
export class RateTable {
  /** [dominance][SINR] the efficiency's logarithm, which is nearly linear in dB. */
  private readonly rows: (Float64Array | undefined)[] = Array.from({ length: DOMINANCE.count });

  constructor(private readonly rowAt: (dominance: number) => (sinr: number) => number) {}

  /** Both arguments are ratios. `dominance` is the noise plus all interference, over the same without the strongest interferer. */
  efficiency(sinr: number, dominance = 1): number {
    if (!(sinr > 0)) return 0;
    const x = Math.min(SINR.count - 1, (DB_PER_LOG * Math.log(sinr) - SINR.min) / SINR.step);
    const y =
      dominance > 1 ? Math.min(DOMINANCE.count - 1, (DB_PER_LOG * Math.log(dominance)) / DOMINANCE.step) : 0;
    // Below the table the first interval is extended, since the rate is proportional to the SINR there.
    const column = Math.max(0, Math.min(SINR.count - 2, Math.floor(x)));
    const row = Math.floor(y);
    const lower = this.logAt(row, column, x - column);
    return Math.exp(y > row ? lower + (y - row) * (this.logAt(row + 1, column, x - column) - lower) : lower);
  }

  private logAt(row: number, column: number, fraction: number): number {
    const logs = (this.rows[row] ??= this.computeRow(row));
    return logs[column] + fraction * (logs[column + 1] - logs[column]);
  }

  private computeRow(row: number): Float64Array {
    const efficiencyAt = this.rowAt(fromDb(row * DOMINANCE.step));
    return Float64Array.from({ length: SINR.count }, (_, i) =>
      Math.log(efficiencyAt(fromDb(SINR.min + i * SINR.step))),
    );
  }
}

/** What a link's mean rate depends on, besides its levels. */
export interface LinkKind {
  limits: LinkLimits;
  /** The Rician K factor as a ratio, which is 0 without line of sight. */
  ricianK: number;
  /** The strongest interferer. It matters only where the dominance is above 1. */
  interferer?: Sender;
  /** If given, the mean is also taken over the shadowing of the server and of the interferer. */
  shadowingDb?: number;
}

/** What a run computes for each drawn channel: the power is water-filled over the best layers, each with the practical rate. */
function overFading({ limits, ricianK, interferer }: LinkKind): RateTable {
  const model = practicalRate(limits.modulation);
  const server = { antennas: limits.txAntennas, ricianK };
  return new RateTable((dominance) => {
    const states = fadingModes(server, interferer ?? server, limits.rxAntennas, dominance);
    return (sinr) =>
      mean(states, (modes) => {
        const gains = modes.slice(0, limits.layers);
        const powers = gains.length > 1 ? waterFill(model, gains, sinr) : [sinr];
        return sum(gains, (gain, layer) => layerEfficiency(model, gain * powers[layer]));
      }) ?? 0;
  });
}

function overShadowing(faded: RateTable, shadowingDb: number): RateTable {
  const points = NORMAL_POINTS.map(([deviations, weight]) => ({
    factor: fromDb(deviations * shadowingDb),
    weight,
  }));
  return new RateTable(
    (dominance) => (sinr) =>
      sum(points, (other) => {
        const shadowed = 1 + (dominance - 1) * other.factor;
        const sinrAt = (factor: number): number => (sinr * factor * dominance) / shadowed;
        return (
          other.weight * sum(points, (own) => own.weight * faded.efficiency(sinrAt(own.factor), shadowed))
        );
      }),
  );
}

/** A slider makes a new kind at every step, so the cache is emptied at this size. */
const MAX_TABLES = 500;
const tables = new Map<string, RateTable>();

/** The one link model: the mean of the rate that a run gives a link of this kind. Looking a table up is slow, so keep it for many points. */
export function meanRates(kind: LinkKind): RateTable {
  const { limits, ricianK, interferer, shadowingDb = 0 } = kind;
  const key = JSON.stringify([limits, ricianK, interferer, shadowingDb]);
  const known = tables.get(key);
  if (known) return known;
  const table =
    shadowingDb > 0
      ? overShadowing(meanRates({ limits, ricianK, interferer }), shadowingDb)
      : overFading(kind);
  if (tables.size >= MAX_TABLES) tables.clear();
  tables.set(key, table);
  return table;
}
