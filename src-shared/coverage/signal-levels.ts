import { once } from '../base/memo';
import { fromDb, referencePowerDbm, subcarrierNoiseDbm, subcarrierPowersMw, toDb } from '../link/levels';
import { downlinkRate } from '../link/throughput';
import { takeLogs } from '../maths/fast-maths';
import { carrierShares } from '../model/cell-types';
import type { Radio } from '../model/schema';
import { FRESH, type Memory } from './scratch';
import {
  inStretches,
  signalMw,
  sumsOf,
  unranked,
  type Interference,
  type Links,
  type Ranked,
  type Sums,
} from './signal-sums';

export type { Links };

/** Mean levels, each [place]. */
export interface Levels {
  /** The place among the links of the strongest of our cells, however weak; -1 if we have none. */
  strongest: Int16Array;
  /** The same, but -1 where it is too weak to serve. */
  server: Int16Array;
  second: Int16Array;
  rsrpDbm: Float64Array;
  secondDbm: Float64Array;
  servingLossDb: Float64Array;
  /** How many of our cells are within the handover margin of the strongest, itself included. */
  overlap: Uint16Array;
  /** SINR and RSRQ are means in dB over the carriers on which the strongest cell sends. */
  sinrDb: Float64Array;
  rsrqDb: Float64Array;
  /** [carrier]; -Infinity where the strongest cell has it off. */
  carrierSinrDb: Float64Array[];
  downlinkMbps: Float64Array;
}

/** Of the 12 subcarriers of a block, an idle cell still fills 2 with its reference signal. */
const IDLE_OCCUPANCY = 2 / 12;
const DB_PER_LOG = 10 / Math.LN10;

/** Carriers on which all cells send alike, as they mostly do, are worked out once. */
interface CarrierGroup extends Interference {
  carriers: number[];
  /** [cell] on one subcarrier. */
  powersMw: number[];
  powersDbm: number[];
  /** [cell] the group's share of the carriers that it has on. */
  weights: number[];
}

/** Works out each of the `Levels` from the links. */
class Meter {
  readonly server: Int16Array;
  private readonly best: Ranked;
  private readonly noiseMw: number;

  constructor(
    private readonly radio: Radio,
    private readonly links: readonly Links[],
    private readonly places: number,
    private readonly memory: Memory,
    private readonly sums: Sums,
  ) {
    const best = (this.best = sums.strongest);
    this.noiseMw = fromDb(subcarrierNoiseDbm(radio));
    const server = (this.server = best.cell.slice());
    const { levelDbm } = best;
    const { unservedBelowDbm } = radio;
    inStretches(places, (from, to) => {
      for (let place = from; place < to; place++) if (levelDbm[place] < unservedBelowDbm) server[place] = -1;
    });
  }

  private readonly own = once(() =>
    this.links
      .filter(({ cell }) => !cell.external)
      .map(({ cell, lossDb }) => ({ lossDb, powerDbm: referencePowerDbm(this.radio, cell) })),
  );

  readonly second = once(() => {
    const strongest = this.best.cell;
    const { cell, levelDbm } = unranked(this.places, this.memory);
    this.own().forEach(({ lossDb, powerDbm }, index) => {
      for (let place = 0; place < cell.length; place++) {
        if (!(powerDbm - lossDb[place] > levelDbm[place]) || strongest[place] === index) continue;
        levelDbm[place] = powerDbm - lossDb[place];
        cell[place] = index;
      }
    });
    return { cell, levelDbm };
  });

  readonly servingLossDb = once(() => {
    const { cell, levelDbm } = this.best;
    const powersDbm = Float64Array.from(this.own(), ({ powerDbm }) => powerDbm);
    const lossDb = this.memory.floats(this.places);
    for (let place = 0; place < lossDb.length; place++)
      lossDb[place] = cell[place] < 0 ? Infinity : powersDbm[cell[place]] - levelDbm[place];
    return lossDb;
  });

  readonly overlap = once(() => {
    const { levelDbm } = this.best;
    const { handoverMarginDb } = this.radio;
    const overlap = new Uint16Array(this.places);
    for (const { lossDb, powerDbm } of this.own()) {
      for (let place = 0; place < overlap.length; place++)
        if (powerDbm - lossDb[place] >= levelDbm[place] - handoverMarginDb) overlap[place]++;
    }
    return overlap;
  });

  /** [group] */
  private readonly groupSinrDb = once(() =>
    this.groups().map((group) => this.againstDb(group, this.restMw(group))),
  );

  readonly sinrDb = once(() => this.meanDb(this.groupSinrDb()));

  readonly carrierSinrDb = once(() => {
    const byCarrier: Float64Array[] = [];
    this.groups().forEach(({ carriers }, g) =>
      carriers.forEach((m) => (byCarrier[m] = this.groupSinrDb()[g])),
    );
    return byCarrier;
  });

  readonly rsrqDb = once(() => {
    const occupancy = IDLE_OCCUPANCY + (1 - IDLE_OCCUPANCY) * this.radio.cellLoad;
    const groupsDb = this.groups().map((group) => {
      const { oursMw, theirsMw } = group;
      const allMw = this.signalMw(group);
      for (let place = 0; place < allMw.length; place++)
        allMw[place] = 12 * (occupancy * (allMw[place] + oursMw[place]) + theirsMw[place] + this.noiseMw);
      return this.againstDb(group, allMw);
    });
    return this.meanDb(groupsDb);
  });

  readonly downlinkMbps = once(() => {
    const { radio, server } = this;
    const rateOf = downlinkRate(radio);
    const txAntennas = this.links.map(({ cell }) => cell.txAntennas ?? radio.txAntennas);
    const mbps = this.memory.floats(this.places);
    for (const group of this.groups()) {
      const [wantedMw, restMw] = [this.signalMw(group), this.restMw(group)];
      for (let place = 0; place < mbps.length; place++) {
        if (server[place] >= 0)
          mbps[place] +=
            group.carriers.length * rateOf(wantedMw[place] / restMw[place], txAntennas[server[place]]);
      }
    }
    return mbps;
  });

  private readonly groups = once((): CarrierGroup[] => {
    const { radio, links } = this;
    const cellPowersMw = links.map(({ cell }) => subcarrierPowersMw(radio, cell));
    const carriersOn = links.map(
      ({ cell }) => carrierShares(cell, radio.carriers).filter((share) => share > 0).length,
    );
    const columns = Array.from({ length: radio.carriers }, (_, m) => cellPowersMw.map((powers) => powers[m]));
    return columns.flatMap((powersMw, m) => {
      const carriers = columns.flatMap((other, i) => (String(other) === String(powersMw) ? i : []));
      if (carriers[0] < m) return [];
      const weights = carriersOn.map((count) => carriers.length / count);
      return {
        carriers,
        powersMw,
        powersDbm: powersMw.map(toDb),
        weights,
        ...this.sums.interference(powersMw),
      };
    });
  });

  private signalMw({ powersMw }: CarrierGroup): Float64Array {
    return signalMw(this.best.cell, this.links, powersMw, this.memory);
  }

  private restMw({ oursMw, theirsMw }: CarrierGroup): Float64Array {
    const { noiseMw } = this;
    const { cellLoad } = this.radio;
    const restMw = this.memory.floats(this.places);
    for (let place = 0; place < restMw.length; place++)
      restMw[place] = cellLoad * oursMw[place] + theirsMw[place] + noiseMw;
    return restMw;
  }

  /** Turns `values` from mW into the strongest cell's signal against them, in dB. */
  private againstDb({ powersDbm }: CarrierGroup, values: Float64Array): Float64Array {
    const { cell } = this.best;
    const lossDb = this.servingLossDb();
    takeLogs(values);
    for (let place = 0; place < values.length; place++) {
      values[place] =
        cell[place] < 0 ? -Infinity : powersDbm[cell[place]] - lossDb[place] - DB_PER_LOG * values[place];
    }
    return values;
  }

  /** Over the carriers on which the strongest cell sends. */
  private meanDb(groupsDb: Float64Array[]): Float64Array {
    const { cell } = this.best;
    const meanDb = this.memory.floats(this.places);
    this.groups().forEach(({ weights }, g) => {
      const ownDb = groupsDb[g];
      for (let place = 0; place < meanDb.length; place++)
        if (ownDb[place] > -Infinity) meanDb[place] += weights[cell[place]] * ownDb[place];
    });
    return meanDb;
  }
}

/**
 * Our cells must come first among the links. External cells always send, and our other ones for the share `cellLoad` of the time.
 * All but the strongest cell and its RSRP is worked out when it is first read, so the result holds on to the links; a copy does not.
 */
export function signalLevels(
  radio: Radio,
  links: readonly Links[],
  places: number,
  memory = FRESH,
  sums = sumsOf(radio, links, places, memory),
): Levels {
  const meter = new Meter(radio, links, places, memory, sums);
  return {
    strongest: sums.strongest.cell,
    server: meter.server,
    rsrpDbm: sums.strongest.levelDbm,
    get second() {
      return meter.second().cell;
    },
    get secondDbm() {
      return meter.second().levelDbm;
    },
    get servingLossDb() {
      return meter.servingLossDb();
    },
    get overlap() {
      return meter.overlap();
    },
    get sinrDb() {
      return meter.sinrDb();
    },
    get rsrqDb() {
      return meter.rsrqDb();
    },
    get carrierSinrDb() {
      return meter.carrierSinrDb();
    },
    get downlinkMbps() {
      return meter.downlinkMbps();
    },
  };
}
