import { sum } from 'd3-array';
import { cached, once } from '../base/memo';
import { type BandPart, type CarrierGroup, carrierGroups, joinParts } from '../link/band-parts';
import { Downlink } from '../link/downlink';
import { fromDb, referencePowerDbm, subcarrierNoiseDbm, toDb } from '../link/levels';
import { Uplink } from '../link/uplink';
import { logInPlace } from '../maths/fast-maths';
import type { Radio } from '../model/schema';
import { NEW_ARRAYS, ReusedArrays, type ArraySource } from './array-source';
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
  /** The mean in dB over the sub-bands on which the strongest cell sends data, by their widths and mask levels. It is -Infinity if there are none. */
  sinrDb: Float64Array;
  /** The mean in dB over the strongest cell's carriers. */
  rsrqDb: Float64Array;
  /** [carrier][point] like `sinrDb`, on one carrier. */
  carrierSinrDb: Float64Array[];
  /** The SINR on one of the `maskedSubbands` of a carrier, or undefined if there is no such sub-band. Each call computes it anew. */
  subbandSinrDb: (carrier: number, subband: number) => Float64Array | undefined;
  /** The mean rates of a user who has the cell to itself. */
  downlinkMbps: Float64Array;
  uplinkMbps: Float64Array;
}

/** Of the 12 subcarriers of a block, an idle cell still fills 2 with its reference signal. */
const IDLE_OCCUPANCY = 2 / 12;
const DB_PER_LOG = 10 / Math.LN10;

/** One term of a mean in dB. */
interface Term {
  /** [cell] the term's weight: the width of band on which the cell sends. */
  widths: number[];
  /** [point] the result need only last until the next term's is computed. */
  valuesDb(): Float64Array;
}

function isUnmasked({ referenceMw, subbands }: CarrierGroup): boolean {
  return subbands.every(({ powersMw }) => powersMw.every((mw, cell) => mw === referenceMw[cell]));
}

/** [cell] A part counts by its mask level, so that a sub-band that is turned far down counts like one that is off. */
function sentWidths(parts: readonly BandPart[], { referenceMw }: CarrierGroup, copies = 1): number[] {
  return referenceMw.map((mw, cell) =>
    mw > 0 ? copies * sum(parts, ({ width, powersMw }) => width * (powersMw[cell] / mw)) : 0,
  );
}

/** Computes each of the `Levels` from the links, on first use. */
class LevelCalculator {
  readonly server: Int16Array;
  private readonly best: Ranking;
  private readonly noiseMw: number;
  private readonly scratchArrays: ReusedArrays;

  constructor(
    private readonly radio: Radio,
    private readonly links: readonly Links[],
    private readonly points: number,
    private readonly arrays: ArraySource,
    private readonly sums: Sums,
  ) {
    const best = (this.best = sums.strongest);
    this.noiseMw = fromDb(subcarrierNoiseDbm(radio));
    this.scratchArrays = new ReusedArrays(arrays);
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

  private readonly groupSinrDb = cached((group: CarrierGroup): Float64Array => {
    if (isUnmasked(group))
      return this.sinrOf(group.referenceMw, this.arrays, this.unmaskedInterference(group));
    return this.meanDb(
      joinParts(group.subbands).map((part) => ({
        widths: sentWidths([part], group),
        valuesDb: () => this.sinrOf(part.powersMw, this.scratch()),
      })),
    );
  });

  readonly sinrDb = once(() =>
    this.meanDb(
      this.groups().map((group) => ({
        widths: sentWidths(group.subbands, group, group.carriers.length),
        valuesDb: () => this.groupSinrDb(group),
      })),
    ),
  );

  readonly carrierSinrDb = once(() => {
    const byCarrier: Float64Array[] = [];
    for (const group of this.groups()) for (const m of group.carriers) byCarrier[m] = this.groupSinrDb(group);
    return byCarrier;
  });

  readonly subbandSinrDb: Levels['subbandSinrDb'] = (carrier, subband) => {
    const part = this.groups().find(({ carriers }) => carriers.includes(carrier))?.subbands[subband];
    return part && this.sinrOf(part.powersMw, this.arrays);
  };

  readonly rsrqDb = once(() =>
    this.meanDb(
      this.groups().map((group) => ({
        widths: group.referenceMw.map((mw) => (mw > 0 ? group.carriers.length : 0)),
        valuesDb: () => this.groupRsrqDb(group),
      })),
    ),
  );

  readonly downlinkMbps = once(() => {
    const { radio, links } = this;
    const downlink = new Downlink(radio, links, this.server, radio.shadowingDb);
    const activity = links.map(({ cell }) => (cell.external ? 1 : radio.cellLoad));
    const totalMbps = new Float64Array(this.points);
    for (const part of downlink.parts) {
      const mbps = downlink.ratesMbps(part, activity);
      for (let point = 0; point < mbps.length; point++) totalMbps[point] += mbps[point];
    }
    return totalMbps;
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

  private readonly groups = once(() =>
    carrierGroups(
      this.radio,
      this.links.map(({ cell }) => cell),
    ),
  );

  /** On a carrier without masks, SINR and RSRQ share these sums. */
  private readonly unmaskedInterference = cached(({ referenceMw }: CarrierGroup) =>
    this.sums.interference(referenceMw, this.arrays),
  );

  /** Arrays that last until the next call. All sub-bands pass through them, so that masks take no more memory than carriers. */
  private scratch(): ArraySource {
    this.scratchArrays.reset();
    return this.scratchArrays;
  }

  private sinrOf(
    powersMw: readonly number[],
    arrays: ArraySource,
    { ownMw, externalMw }: Interference = this.sums.interference(powersMw, arrays),
  ): Float64Array {
    const { noiseMw } = this;
    const { cellLoad } = this.radio;
    const interferenceAndNoiseMw = arrays.zeros(this.points);
    for (let point = 0; point < interferenceAndNoiseMw.length; point++)
      interferenceAndNoiseMw[point] = cellLoad * ownMw[point] + externalMw[point] + noiseMw;
    return this.toSignalRatioDb(powersMw, interferenceAndNoiseMw);
  }

  /** The RSSI is the mean power over the whole carrier. A mask lowers the data in it, and leaves the reference signals. */
  private groupRsrqDb(group: CarrierGroup): Float64Array {
    const { referenceMw, subbands } = group;
    const { cellLoad } = this.radio;
    const occupancyAt = (load: number): number => IDLE_OCCUPANCY + (1 - IDLE_OCCUPANCY) * load;
    /** [cell] the power at which a cell without a mask would add as much to the RSSI. */
    const equivalentMw = referenceMw.map((mw, cell) => {
      const load = this.links[cell].cell.external ? 1 : cellLoad;
      const level = sum(subbands, ({ width, powersMw }) => width * powersMw[cell]) / (mw || 1);
      return mw * (occupancyAt(load * level) / occupancyAt(load));
    });
    const arrays = this.scratch();
    const { ownMw, externalMw } = isUnmasked(group)
      ? this.unmaskedInterference(group)
      : this.sums.interference(equivalentMw, arrays);
    const rssiMw = signalMw(this.best.cell, this.links, equivalentMw, arrays);
    const occupancy = occupancyAt(cellLoad);
    for (let point = 0; point < rssiMw.length; point++)
      rssiMw[point] = 12 * (occupancy * (rssiMw[point] + ownMw[point]) + externalMw[point] + this.noiseMw);
    return this.toSignalRatioDb(referenceMw, rssiMw);
  }

  /** Replaces each power in mW by the ratio of the strongest cell's signal to that power, in dB. */
  private toSignalRatioDb(powersMw: readonly number[], values: Float64Array): Float64Array {
    const powersDbm = Float64Array.from(powersMw, toDb);
    const { cell } = this.best;
    const lossDb = this.servingLossDb();
    logInPlace(values);
    for (let point = 0; point < values.length; point++) {
      values[point] =
        cell[point] < 0 ? -Infinity : powersDbm[cell[point]] - lossDb[point] - DB_PER_LOG * values[point];
    }
    return values;
  }

  /** The mean over the terms in which the strongest cell sends, or -Infinity if it sends in none. */
  private meanDb(terms: readonly Term[]): Float64Array {
    const { cell } = this.best;
    const totals = this.links.map((_, index) => sum(terms, ({ widths }) => widths[index]));
    const meanDb = this.arrays.zeros(this.points);
    for (const term of terms) {
      const weights = Float64Array.from(term.widths, (width, index) => width / totals[index]);
      const ownDb = term.valuesDb();
      for (let point = 0; point < meanDb.length; point++)
        if (ownDb[point] > -Infinity) meanDb[point] += weights[cell[point]] * ownDb[point];
    }
    if (totals.includes(0))
      for (let point = 0; point < meanDb.length; point++)
        if (cell[point] >= 0 && totals[cell[point]] === 0) meanDb[point] = -Infinity;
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

/** Adds the method without listing it, so that a copy of the levels is plain data. */
export function withSubbands<Fields>(
  fields: Fields,
  value: Levels['subbandSinrDb'],
): Fields & Pick<Levels, 'subbandSinrDb'> {
  return Object.defineProperty(fields, 'subbandSinrDb', { value }) as Fields & Pick<Levels, 'subbandSinrDb'>;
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
  const levels = withGetters(
    { strongest: sums.strongest.cell, server, rsrpDbm: sums.strongest.levelDbm },
    { ...ofSecond, overlap, sinrDb, rsrqDb, carrierSinrDb, downlinkMbps, uplinkMbps },
  );
  return withSubbands(levels, calculator.subbandSinrDb);
}
