import { range } from 'd3-array';
import type { Cell, Radio } from '../model/schema';
import { type BandPart, bandParts } from './band-parts';
import type { Equipment } from './equipment';
import type { Sender } from './fading-modes';
import { fromDb, mbpsPerNat, subcarrierNoiseDbm } from './levels';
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

/** The links to some of the points. */
export function rateLinksAt(
  { cell, equipment, gain, sight }: RateLinks,
  points: readonly number[],
): RateLinks {
  return {
    cell,
    equipment,
    gain: new Float32Array(points.length).map((_, i) => gain[points[i]]),
    sight: new Uint8Array(points.length).map((_, i) => sight[points[i]]),
  };
}

/** The downlink rates of users who each have their cell to themselves. */
export class Downlink {
  readonly parts: readonly BandPart[];
  /** The tables in use, by the three ends that `table` takes. */
  private readonly tables = new Map<number, RateTable>();

  /** `server` is each point's cell, or -1. `shadowingDb` is the shadowing that the gains do not include yet. */
  constructor(
    private readonly radio: Radio,
    private readonly links: readonly RateLinks[],
    private readonly server: Int16Array,
    private readonly shadowingDb: number,
  ) {
    this.parts = bandParts(
      radio,
      links.map(({ cell }) => cell),
    );
  }

  /** [point] the rate on one part of the band, while each other cell interferes for its share of the time in `activity`. */
  ratesMbps({ width, powersMw }: BandPart, activity: ArrayLike<number>): Float64Array {
    const { radio, links, server } = this;
    const gains = links.map(({ gain }) => gain);
    const { first, second, firstMw, secondMw, restMw } = rankInterferers(
      gains,
      server,
      powersMw.map((mw, cell) => activity[cell] * mw),
    );
    const noiseMw = fromDb(subcarrierNoiseDbm(radio));
    const perNat = (mbpsPerNat(radio) * width) / radio.carriers;
    const sights: (Uint8Array | undefined)[] = links.map(() => undefined);
    const endAt = (cell: number, point: number): number =>
      2 * cell + (sights[cell] ??= links[cell].sight)[point];
    const mbps = new Float64Array(server.length);
    for (let point = 0; point < server.length; point++) {
      const cell = server[point];
      if (cell < 0 || powersMw[cell] === 0) continue;
      const table = this.table(endAt(cell, point), endAt(first[point], point), endAt(second[point], point));
      const whiteMw = noiseMw + restMw[point];
      const withSecondMw = whiteMw + secondMw[point];
      const totalMw = withSecondMw + firstMw[point];
      const sinr = (powersMw[cell] * gains[cell][point]) / totalMw;
      mbps[point] = perNat * table.efficiency(sinr, totalMw / withSecondMw, withSecondMw / whiteMw);
    }
    return mbps;
  }

  /** Each argument is twice a cell's index, plus 1 if that cell is in line of sight. */
  private table(server: number, first: number, second: number): RateTable {
    const { radio, links, shadowingDb } = this;
    const key = (server * 2 * links.length + first) * 2 * links.length + second;
    const known = this.tables.get(key);
    if (known) return known;
    const senderAt = (end: number): Sender => ({
      antennas: links[end >> 1].equipment.downlink.txAntennas,
      ricianK: (end & 1) * fromDb(radio.ricianKDb),
    });
    const limits = links[server >> 1].equipment.downlink;
    const { ricianK } = senderAt(server);
    const table = meanRates({
      limits,
      ricianK,
      interferers: [senderAt(first), senderAt(second)],
      shadowingDb,
    });
    this.tables.set(key, table);
    return table;
  }
}

/** [point] the two strongest interferers, with their powers and that of all others. One that does not exist is the server, at no power. */
function rankInterferers(
  gains: readonly RateLinks['gain'][],
  server: Int16Array,
  powersMw: readonly number[],
): Record<'first' | 'second', Int16Array> & Record<'firstMw' | 'secondMw' | 'restMw', Float64Array> {
  const [first, second] = [server.slice(), server.slice()];
  const [firstMw, secondMw, restMw] = range(3).map(() => new Float64Array(server.length));
  for (let cell = 0; cell < gains.length; cell++) {
    const gain = gains[cell];
    const powerMw = powersMw[cell];
    if (powerMw === 0) continue;
    for (let point = 0; point < server.length; point++) {
      if (server[point] === cell) continue;
      const mw = powerMw * gain[point];
      if (mw <= secondMw[point]) {
        restMw[point] += mw;
        continue;
      }
      restMw[point] += secondMw[point];
      const isFirst = mw > firstMw[point];
      second[point] = isFirst ? first[point] : cell;
      secondMw[point] = isFirst ? firstMw[point] : mw;
      if (!isFirst) continue;
      first[point] = cell;
      firstMw[point] = mw;
    }
  }
  return { first, second, firstMw, secondMw, restMw };
}
