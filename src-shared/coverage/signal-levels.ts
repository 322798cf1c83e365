import { once } from '../base/memo';
import { carrierGroups, type CarrierGroup, Downlink } from '../link/downlink';
import { fromDb, referencePowerDbm, subcarrierNoiseDbm, toDb } from '../link/levels';
import { Uplink } from '../link/uplink';
import { logInPlace } from '../maths/fast-maths';
import { carrierShares } from '../model/cell-types';
import type { Radio } from '../model/schema';
import { NEW_ARRAYS, type ArraySource } from './array-source';
import {
  emptyRanking,
  inChunks,
  signalMw,
  sumsOf,
  type Interference,
  type Links,
  type Ranking,
  type Sums,
} from './signal-sums';

/** Mean levels, each indexed by point. Cells are given by their index among the links. */
export interface Levels {
  /** The strongest of our own cells, however weak, or -1 if we have no cells. */
  strongest: Int16Array;
  /** The strongest cell, or -1 where it is below the minimum RSRP. */
  server: Int16Array;
  /** The second strongest of our own cells, or -1. Its RSRP is `secondDbm`. */
  second: Int16Array;
  rsrpDbm: Float64Array;
  secondDbm: Float64Array;
  /** The number of our cells within the handover margin of the strongest, including the strongest. */
  overlap: Uint16Array;
  /** SINR and RSRQ are means in dB over the carriers on which the strongest cell transmits. */
  sinrDb: Float64Array;
  rsrqDb: Float64Array;
  /** [carrier][point] -Infinity where the strongest cell has that carrier switched off. */
  carrierSinrDb: Float64Array[];
  /** The mean rates of a user who has the cell to itself. */
  downlinkMbps: Float64Array;
  uplinkMbps: Float64Array;
}

/** Of the 12 subcarriers of a block, an idle cell still fills 2 with its reference signal. */
const IDLE_OCCUPANCY = 2 / 12;
const DB_PER_LOG = 10 / Math.LN10;

interface GroupLevels extends CarrierGroup, Interference {
  /** [cell] */
  powersDbm: number[];
  /** [cell] the group's share of the cell's active carriers. */
  weights: number[];
}

/** Computes each of the `Levels` from the links, on first use. */
class LevelCalculator {
  readonly server: Int16Array;
  private readonly best: Ranking;
  private readonly noiseMw: number;

  constructor(
    private readonly radio: Radio,
    private readonly links: readonly Links[],
    private readonly points: number,
    private readonly arrays: ArraySource,
    private readonly sums: Sums,
  ) {
    const best = (this.best = sums.strongest);
    this.noiseMw = fromDb(subcarrierNoiseDbm(radio));
    const server = (this.server = best.cell.slice());
    const { levelDbm } = best;
    const { unservedBelowDbm } = radio;
    inChunks(points, (from, to) => {
      for (let point = from; point < to; point++) if (levelDbm[point] < unservedBelowDbm) server[point] = -1;
    });
  }

  private readonly ownCells = once(() =>
    this.links
      .filter(({ cell }) => !cell.external)
      .map(({ cell, lossDb }) => ({ lossDb, powerDbm: referencePowerDbm(this.radio, cell) })),
  );

  readonly second = once(() => {
    const strongest = this.best.cell;
    const { cell, levelDbm } = emptyRanking(this.points, this.arrays);
    this.ownCells().forEach(({ lossDb, powerDbm }, index) => {
      for (let point = 0; point < cell.length; point++) {
        if (!(powerDbm - lossDb[point] > levelDbm[point]) || strongest[point] === index) continue;
        levelDbm[point] = powerDbm - lossDb[point];
        cell[point] = index;
      }
    });
    return { cell, levelDbm };
  });

  private readonly servingLossDb = once(() => {
    const { cell, levelDbm } = this.best;
    const powersDbm = Float64Array.from(this.ownCells(), ({ powerDbm }) => powerDbm);
    const lossDb = this.arrays.zeros(this.points);
    for (let point = 0; point < lossDb.length; point++)
      lossDb[point] = cell[point] < 0 ? Infinity : powersDbm[cell[point]] - levelDbm[point];
    return lossDb;
  });

  readonly overlap = once(() => {
    const { levelDbm } = this.best;
    const { handoverMarginDb } = this.radio;
    const overlap = new Uint16Array(this.points);
    for (const { lossDb, powerDbm } of this.ownCells()) {
      for (let point = 0; point < overlap.length; point++)
        if (powerDbm - lossDb[point] >= levelDbm[point] - handoverMarginDb) overlap[point]++;
    }
    return overlap;
  });

  /** [group] */
  private readonly groupSinrDb = once(() =>
    this.groups().map((group) => this.toSignalRatioDb(group, this.interferenceAndNoiseMw(group))),
  );

  readonly sinrDb = once(() => this.meanDb(this.groupSinrDb()));

  readonly carrierSinrDb = once(() => {
    const groupOf = (m: number): number => this.groups().findIndex(({ carriers }) => carriers.includes(m));
    return Array.from({ length: this.radio.carriers }, (_, m) => this.groupSinrDb()[groupOf(m)]);
  });

  readonly rsrqDb = once(() => {
    const occupancy = IDLE_OCCUPANCY + (1 - IDLE_OCCUPANCY) * this.radio.cellLoad;
    const groupsDb = this.groups().map((group) => {
      const { ownMw, externalMw } = group;
      const rssiMw = this.signalMw(group);
      for (let point = 0; point < rssiMw.length; point++)
        rssiMw[point] = 12 * (occupancy * (rssiMw[point] + ownMw[point]) + externalMw[point] + this.noiseMw);
      return this.toSignalRatioDb(group, rssiMw);
    });
    return this.meanDb(groupsDb);
  });

  readonly downlinkMbps = once(() => {
    const { radio, links } = this;
    const downlink = new Downlink(radio, links, this.server, radio.shadowingDb);
    const activity = links.map(({ cell }) => (cell.external ? 1 : radio.cellLoad));
    return downlink.groups
      .map((group) => downlink.ratesMbps(group, activity))
      .reduce((total, rates) => total.map((mbps, point) => mbps + rates[point]));
  });

  /** Power control makes up for shadowing, so the uplink's mean is over the fading alone. */
  readonly uplinkMbps = once(() => {
    const ratesAt = this.links.map((link) =>
      once(() => {
        const { cell, equipment, gain, sight } = link;
        const [uplink, interferenceMw] = [
          new Uplink(this.radio, cell, equipment),
          link.uplinkInterferenceMw(),
        ];
        return (point: number): number => uplink.rateMbps(gain[point], sight[point], interferenceMw);
      }),
    );
    return Float64Array.from(this.server, (cell, point) => (cell < 0 ? 0 : ratesAt[cell]()(point)));
  });

  private readonly groups = once((): GroupLevels[] => {
    const { radio, links } = this;
    const carriersOn = links.map(
      ({ cell }) => carrierShares(cell, radio.carriers).filter((share) => share > 0).length,
    );
    return carrierGroups(
      radio,
      links.map(({ cell }) => cell),
    ).map(({ carriers, powersMw }) => {
      const weights = carriersOn.map((count) => carriers.length / count);
      const powersDbm = powersMw.map(toDb);
      return { carriers, powersMw, powersDbm, weights, ...this.sums.interference(powersMw) };
    });
  });

  private signalMw({ powersMw }: GroupLevels): Float64Array {
    return signalMw(this.best.cell, this.links, powersMw, this.arrays);
  }

  private interferenceAndNoiseMw({ ownMw, externalMw }: GroupLevels): Float64Array {
    const { noiseMw } = this;
    const { cellLoad } = this.radio;
    const interferenceAndNoiseMw = this.arrays.zeros(this.points);
    for (let point = 0; point < interferenceAndNoiseMw.length; point++)
      interferenceAndNoiseMw[point] = cellLoad * ownMw[point] + externalMw[point] + noiseMw;
    return interferenceAndNoiseMw;
  }

  /** Replaces each power in mW by the ratio of the strongest cell's signal to that power, in dB. */
  private toSignalRatioDb({ powersDbm }: GroupLevels, values: Float64Array): Float64Array {
    const { cell } = this.best;
    const lossDb = this.servingLossDb();
    logInPlace(values);
    for (let point = 0; point < values.length; point++) {
      values[point] =
        cell[point] < 0 ? -Infinity : powersDbm[cell[point]] - lossDb[point] - DB_PER_LOG * values[point];
    }
    return values;
  }

  /** The mean over the carriers on which the strongest cell transmits. */
  private meanDb(groupsDb: Float64Array[]): Float64Array {
    const { cell } = this.best;
    const meanDb = this.arrays.zeros(this.points);
    this.groups().forEach(({ weights }, g) => {
      const ownDb = groupsDb[g];
      for (let point = 0; point < meanDb.length; point++)
        if (ownDb[point] > -Infinity) meanDb[point] += weights[cell[point]] * ownDb[point];
    });
    return meanDb;
  }
}

/** An object with the `fields`, and with an enumerable getter for each of the `getters`. */
export function withGetters<Fields, Lazy>(
  fields: Fields,
  getters: { [Name in keyof Lazy]: () => Lazy[Name] },
): Fields & Lazy {
  for (const name in getters) Object.defineProperty(fields, name, { get: getters[name], enumerable: true });
  return fields as Fields & Lazy;
}

/**
 * Our own cells must come first among the links. External cells transmit all the time, and our non-serving cells for the
 * share `cellLoad` of the time. Only the strongest cell and its RSRP are computed at once. The other levels are computed
 * when first read, so the result keeps the links in memory; a spread copy of it does not.
 */
export function signalLevels(
  radio: Radio,
  links: readonly Links[],
  points: number,
  arrays = NEW_ARRAYS,
  sums = sumsOf(radio, links, points, arrays),
): Levels {
  const calculator = new LevelCalculator(radio, links, points, arrays, sums);
  const { server, second, overlap, sinrDb, rsrqDb, carrierSinrDb, downlinkMbps, uplinkMbps } = calculator;
  const ofSecond = { second: () => second().cell, secondDbm: () => second().levelDbm };
  return withGetters(
    { strongest: sums.strongest.cell, server, rsrpDbm: sums.strongest.levelDbm },
    { ...ofSecond, overlap, sinrDb, rsrqDb, carrierSinrDb, downlinkMbps, uplinkMbps },
  );
}
