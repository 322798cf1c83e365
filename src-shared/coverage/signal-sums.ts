import { type RateLinks, rateLinksAt } from '../link/downlink';
import { referencePowerDbm } from '../link/levels';
import type { Radio } from '../model/schema';
import { NEW_ARRAYS, type ArraySource } from './array-source';

/** One cell's links to a list of points, such as the pixels of a map. */
export interface Links extends RateLinks {
  /** The losses that `gain` holds as ratios. */
  lossDb: Float32Array | Float64Array;
  uplinkInterferenceMw(): number;
}

/** The links to some of the points. */
export function linksAt(links: Links, points: readonly number[]): Links {
  const { lossDb, uplinkInterferenceMw } = links;
  return {
    ...rateLinksAt(links, points),
    lossDb: new Float32Array(points.length).map((_, i) => lossDb[points[i]]),
    uplinkInterferenceMw,
  };
}

/** [point] a cell's index among the links, or -1, and that cell's RSRP. */
export interface Ranking {
  cell: Int16Array;
  levelDbm: Float64Array;
}

/** [point] the power on one subcarrier from our cells other than the strongest, and from external cells, while they transmit. */
export interface Interference {
  ownMw: Float64Array;
  externalMw: Float64Array;
}

/** The parts of a map's levels that need a pass over every cell. */
export interface Sums {
  strongest: Ranking;
  /** `powersMw` is each cell's power on one subcarrier. */
  interference(powersMw: readonly number[], arrays: ArraySource): Interference;
}

/** Long loops run in chunks of this many points. A chunk stays in the processor's cache, and the loop is optimised sooner. */
const CHUNK = 2048;

export function inChunks(points: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < points; from += CHUNK) work(from, Math.min(points, from + CHUNK));
}

export function emptyRanking(points: number, arrays: ArraySource): Ranking {
  return { cell: new Int16Array(points).fill(-1), levelDbm: arrays.zeros(points).fill(-Infinity) };
}

/** Ranks the cell first wherever it is the strongest so far. Of equally strong cells, the one with the lower index wins. */
function updateRanking(
  { cell, levelDbm }: Ranking,
  index: number,
  powerDbm: number,
  lossDb: Links['lossDb'],
  from: number,
  to: number,
): void {
  for (let point = from; point < to; point++) {
    const dbm = powerDbm - lossDb[point];
    if (dbm >= levelDbm[point] && (dbm > levelDbm[point] || index < cell[point])) {
      levelDbm[point] = dbm;
      cell[point] = index;
    }
  }
}

/** Reads the link's losses only once, and keeps no reference to them. */
function rank(ranking: Ranking, radio: Radio, link: Pick<Links, 'cell' | 'lossDb'>, index: number): void {
  if (link.cell.external) return;
  const [powerDbm, lossDb] = [referencePowerDbm(radio, link.cell), link.lossDb];
  inChunks(lossDb.length, (from, to) => updateRanking(ranking, index, powerDbm, lossDb, from, to));
}

interface Interferer {
  index: number;
  powerMw: number;
  gain: Links['gain'];
}

/** Adds each cell's power wherever it is not the strongest. Four cells share a pass, since a mask repeats this for every sub-band. */
function addUnlessStrongest(
  sumMw: Float64Array,
  strongest: Int16Array,
  cells: readonly Interferer[],
  from: number,
  to: number,
): void {
  let next = 0;
  for (; next + 4 <= cells.length; next += 4) {
    const { index: a, powerMw: aMw, gain: aGain } = cells[next];
    const { index: b, powerMw: bMw, gain: bGain } = cells[next + 1];
    const { index: c, powerMw: cMw, gain: cGain } = cells[next + 2];
    const { index: d, powerMw: dMw, gain: dGain } = cells[next + 3];
    for (let point = from; point < to; point++) {
      const server = strongest[point];
      let mw = sumMw[point];
      if (server !== a) mw += aMw * aGain[point];
      if (server !== b) mw += bMw * bGain[point];
      if (server !== c) mw += cMw * cGain[point];
      if (server !== d) mw += dMw * dGain[point];
      sumMw[point] = mw;
    }
  }
  for (; next < cells.length; next++) {
    const { index, powerMw, gain } = cells[next];
    for (let point = from; point < to; point++)
      if (strongest[point] !== index) sumMw[point] += powerMw * gain[point];
  }
}

/** Finds the strongest of our own cells at each point. A link that is null is left out. */
export function strongestCells(
  radio: Radio,
  links: readonly (Pick<Links, 'cell' | 'lossDb'> | null)[],
  points: number,
  arrays = NEW_ARRAYS,
): Ranking {
  const strongest = emptyRanking(points, arrays);
  links.forEach((link, index) => link && rank(strongest, radio, link, index));
  return strongest;
}

export function sumsOf(
  radio: Radio,
  links: readonly (Pick<Links, 'cell' | 'lossDb' | 'gain'> | null)[],
  points: number,
  arrays: ArraySource,
): Sums {
  const strongest = strongestCells(radio, links, points, arrays);
  return {
    strongest,
    interference(powersMw, source) {
      const [ownMw, externalMw] = [source.zeros(points), source.zeros(points)];
      const [own, external] = [false, true].map((isExternal) =>
        links.flatMap((link, index) =>
          link?.cell.external === isExternal && powersMw[index] > 0
            ? { index, powerMw: powersMw[index], gain: link.gain }
            : [],
        ),
      );
      inChunks(points, (from, to) => {
        addUnlessStrongest(ownMw, strongest.cell, own, from, to);
        addUnlessStrongest(externalMw, strongest.cell, external, from, to);
      });
      return { ownMw, externalMw };
    },
  };
}

/** [point] the power on one subcarrier from the cell that is given for that point. */
export function signalMw(
  cell: Int16Array,
  links: readonly (Links | null)[],
  powersMw: readonly number[],
  arrays: ArraySource,
): Float64Array {
  const gains = links.map((link) => link?.gain ?? new Float32Array());
  const receivedMw = arrays.zeros(cell.length);
  for (let point = 0; point < cell.length; point++)
    if (cell[point] >= 0) receivedMw[point] = powersMw[cell[point]] * gains[cell[point]][point];
  return receivedMw;
}

type StationaryInterference = Interference & { strongestOtherMw: Float64Array };

/** The sums over all cells but the moving one. With them, a move costs the same for any number of cells. */
export class StationarySums {
  private readonly others: (Links | null)[];
  private readonly sums: Sums;
  private readonly byPowers = new Map<string, StationaryInterference>();

  constructor(
    private readonly radio: Radio,
    links: readonly Links[],
    private readonly moving: number,
  ) {
    this.others = links.map((link, index) => (index === moving ? null : link));
    this.sums = sumsOf(radio, this.others, links[moving].lossDb.length, NEW_ARRAYS);
  }

  with(link: Links, arrays: ArraySource): Sums {
    const copy = (values: Float64Array, source: ArraySource): Float64Array => {
      const same = source.zeros(values.length);
      same.set(values);
      return same;
    };
    const { cell, levelDbm } = this.sums.strongest;
    const strongest = { cell: cell.slice(), levelDbm: copy(levelDbm, arrays) };
    rank(strongest, this.radio, link, this.moving);
    return {
      strongest,
      interference: (powersMw, source) => {
        const { ownMw, externalMw, strongestOtherMw } = this.stationaryInterference(
          powersMw.with(this.moving, 0),
        );
        const sumMw = copy(link.cell.external ? externalMw : ownMw, source);
        addWeaker(sumMw, strongest.cell, this.moving, powersMw[this.moving], link.gain, strongestOtherMw);
        return link.cell.external ? { ownMw, externalMw: sumMw } : { ownMw: sumMw, externalMw };
      },
    };
  }

  private stationaryInterference(powersMw: readonly number[]): StationaryInterference {
    const { sums, others, byPowers } = this;
    const interference = byPowers.get(String(powersMw)) ?? {
      ...sums.interference(powersMw, NEW_ARRAYS),
      strongestOtherMw: signalMw(sums.strongest.cell, others, powersMw, NEW_ARRAYS),
    };
    byPowers.set(String(powersMw), interference);
    return interference;
  }
}

/** Adds as interference whichever is weaker: the moving cell, or the strongest of the other cells. */
function addWeaker(
  sumMw: Float64Array,
  strongest: Int16Array,
  moving: number,
  powerMw: number,
  gain: Links['gain'],
  strongestOtherMw: Float64Array,
): void {
  for (let point = 0; point < sumMw.length; point++)
    sumMw[point] += strongest[point] === moving ? strongestOtherMw[point] : powerMw * gain[point];
}
