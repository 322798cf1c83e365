import { range } from 'd3-array';
import type { Cell, Radio } from '../model/schema';
import type { Equipment } from './equipment';
import { fromDb, mbpsPerNat, subcarrierNoiseDbm, subcarrierPowersMw } from './levels';
import { meanRates, type RateTable } from './mean-rate';

/** One cell's links to a list of points, as the rates need them. */
export interface RateLinks {
  cell: Cell;
  equipment: Equipment;
  /** [point] the path gain as a ratio. */
  gain: Float32Array | Float64Array;
  /** [point] 1 where the cell is in line of sight. */
  sight: Uint8Array;
}

/** Carriers whose powers are equal in every cell. They have the same levels and rates, which are computed only once. */
export interface CarrierGroup {
  carriers: number[];
  /** [cell] the power on one subcarrier. */
  powersMw: number[];
}

export function carrierGroups(radio: Radio, cells: readonly Cell[]): CarrierGroup[] {
  const cellPowersMw = cells.map((cell) => subcarrierPowersMw(radio, cell));
  const columns = range(radio.carriers).map((m) => cellPowersMw.map((powers) => powers[m]));
  return columns.flatMap((powersMw, m) => {
    const carriers = columns.flatMap((other, i) => (String(other) === String(powersMw) ? i : []));
    return carriers[0] < m ? [] : { carriers, powersMw };
  });
}

/** The downlink rates of users who each have their cell to themselves. */
export class Downlink {
  readonly groups: CarrierGroup[];
  /** [server][interferer][server in sight][interferer in sight] */
  private readonly tables = new Map<number, RateTable>();

  /** `server` is each point's cell, or -1. `shadowingDb` is the shadowing that the gains do not include yet. */
  constructor(
    private readonly radio: Radio,
    private readonly links: readonly RateLinks[],
    private readonly server: Int16Array,
    private readonly shadowingDb: number,
  ) {
    this.groups = carrierGroups(
      radio,
      links.map(({ cell }) => cell),
    );
  }

  /** [point] the rate on all of a group's carriers, while each other cell interferes for its share of the time in `activity`. */
  ratesMbps({ carriers, powersMw }: CarrierGroup, activity: ArrayLike<number>): Float64Array {
    const { radio, links, server } = this;
    const gains = links.map(({ gain }) => gain);
    const strongest = new Int16Array(server.length).fill(-1);
    const strongestMw = new Float64Array(server.length);
    const restMw = new Float64Array(server.length).fill(fromDb(subcarrierNoiseDbm(radio)));
    gains.forEach((gain, cell) => {
      const powerMw = activity[cell] * powersMw[cell];
      if (powerMw === 0) return;
      for (let point = 0; point < server.length; point++) {
        if (server[point] === cell) continue;
        const mw = powerMw * gain[point];
        if (mw <= strongestMw[point]) restMw[point] += mw;
        else {
          restMw[point] += strongestMw[point];
          strongestMw[point] = mw;
          strongest[point] = cell;
        }
      }
    });

    const perNat = (mbpsPerNat(radio) * carriers.length) / radio.carriers;
    const sights: (Uint8Array | undefined)[] = links.map(() => undefined);
    const sightOf = (cell: number, point: number): number => (sights[cell] ??= links[cell].sight)[point];
    const mbps = new Float64Array(server.length);
    for (let point = 0; point < server.length; point++) {
      const cell = server[point];
      if (cell < 0) continue;
      const other = strongest[point] < 0 ? cell : strongest[point];
      const table = this.table(cell, other, sightOf(cell, point), sightOf(other, point));
      const totalMw = restMw[point] + strongestMw[point];
      mbps[point] =
        perNat * table.efficiency((powersMw[cell] * gains[cell][point]) / totalMw, totalMw / restMw[point]);
    }
    return mbps;
  }

  private table(cell: number, other: number, sight: number, otherSight: number): RateTable {
    const { radio, links, shadowingDb } = this;
    const key = 4 * (cell * links.length + other) + 2 * sight + otherSight;
    let table = this.tables.get(key);
    if (!table) {
      const ricianK = fromDb(radio.ricianKDb);
      const interferer = {
        antennas: links[other].equipment.downlink.txAntennas,
        ricianK: otherSight * ricianK,
      };
      table = meanRates({
        limits: links[cell].equipment.downlink,
        ricianK: sight * ricianK,
        interferer,
        shadowingDb,
      });
      this.tables.set(key, table);
    }
    return table;
  }
}
