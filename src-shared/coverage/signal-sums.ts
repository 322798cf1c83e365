import { referencePowerDbm } from '../link/levels';
import type { Cell, Radio } from '../model/schema';
import { FRESH, type Memory } from './scratch';

/** One cell's links to a list of places, which may be a map's pixels or a single point. */
export interface Links {
  cell: Cell;
  lossDb: Float32Array | Float64Array;
  /** The same as a ratio. */
  gain: Float32Array | Float64Array;
}

/** [place] a cell's place among the links, or -1, and its RSRP. */
export interface Ranked {
  cell: Int16Array;
  levelDbm: Float64Array;
}

/** [place] what one subcarrier gets from our cells other than the strongest, and from external ones, when they send. */
export interface Interference {
  oursMw: Float64Array;
  theirsMw: Float64Array;
}

/** The part of a map's levels that takes a pass over every cell. */
export interface Sums {
  strongest: Ranked;
  /** `powersMw` is [cell] on one subcarrier. */
  interference(powersMw: readonly number[]): Interference;
}

/** Long loops go a stretch at a time, which stays in the processor's cache, and gets them compiled sooner. */
const STRETCH = 2048;

export function inStretches(places: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < places; from += STRETCH) work(from, Math.min(places, from + STRETCH));
}

export function unranked(places: number, memory: Memory): Ranked {
  return { cell: new Int16Array(places).fill(-1), levelDbm: memory.floats(places).fill(-Infinity) };
}

/** Of equally strong cells, the first among the links leads. */
function raise(
  { cell, levelDbm }: Ranked,
  index: number,
  powerDbm: number,
  lossDb: Links['lossDb'],
  from: number,
  to: number,
): void {
  for (let place = from; place < to; place++) {
    const dbm = powerDbm - lossDb[place];
    if (dbm >= levelDbm[place] && (dbm > levelDbm[place] || index < cell[place])) {
      levelDbm[place] = dbm;
      cell[place] = index;
    }
  }
}

/** The link's losses are read once, and not kept. */
function rank(ranked: Ranked, radio: Radio, link: Pick<Links, 'cell' | 'lossDb'>, index: number): void {
  if (link.cell.external) return;
  const [powerDbm, lossDb] = [referencePowerDbm(radio, link.cell), link.lossDb];
  inStretches(lossDb.length, (from, to) => raise(ranked, index, powerDbm, lossDb, from, to));
}

function addUnlessStrongest(
  sumMw: Float64Array,
  strongest: Int16Array,
  index: number,
  powerMw: number,
  gain: Links['gain'],
  from: number,
  to: number,
): void {
  for (let place = from; place < to; place++)
    if (strongest[place] !== index) sumMw[place] += powerMw * gain[place];
}

/** A link that is null is left out. */
export function sumsOf(radio: Radio, links: readonly (Links | null)[], places: number, memory: Memory): Sums {
  const strongest = unranked(places, memory);
  links.forEach((link, index) => link && rank(strongest, radio, link, index));
  return {
    strongest,
    interference(powersMw) {
      const [oursMw, theirsMw] = [memory.floats(places), memory.floats(places)];
      const senders = links.flatMap((link, index) =>
        link ? { index, gain: link.gain, sumMw: link.cell.external ? theirsMw : oursMw } : [],
      );
      inStretches(places, (from, to) => {
        for (const { index, gain, sumMw } of senders)
          addUnlessStrongest(sumMw, strongest.cell, index, powersMw[index], gain, from, to);
      });
      return { oursMw, theirsMw };
    },
  };
}

/** [place] what one subcarrier gets from the given cell. */
export function signalMw(
  cell: Int16Array,
  links: readonly (Links | null)[],
  powersMw: readonly number[],
  memory: Memory,
): Float64Array {
  const gains = links.map((link) => link?.gain ?? new Float32Array());
  const receivedMw = memory.floats(cell.length);
  for (let place = 0; place < cell.length; place++)
    if (cell[place] >= 0) receivedMw[place] = powersMw[cell[place]] * gains[cell[place]][place];
  return receivedMw;
}

/** The sums of all cells but one, to which that one is added wherever it moves. A move then costs the same for any number of cells. */
export class StillCells {
  private readonly others: (Links | null)[];
  private readonly sums: Sums;
  private readonly byPowers = new Map<string, Interference & { leaderMw: Float64Array }>();

  constructor(
    private readonly radio: Radio,
    links: readonly Links[],
    private readonly moving: number,
  ) {
    this.others = links.map((link, index) => (index === moving ? null : link));
    this.sums = sumsOf(radio, this.others, links[moving].lossDb.length, FRESH);
  }

  with(link: Links, memory: Memory): Sums {
    const copy = (values: Float64Array): Float64Array => {
      const same = memory.floats(values.length);
      same.set(values);
      return same;
    };
    const { cell, levelDbm } = this.sums.strongest;
    const strongest = { cell: cell.slice(), levelDbm: copy(levelDbm) };
    rank(strongest, this.radio, link, this.moving);
    return {
      strongest,
      interference: (powersMw) => {
        const { oursMw, theirsMw, leaderMw } = this.still(powersMw);
        const sumMw = copy(link.cell.external ? theirsMw : oursMw);
        addOutdone(sumMw, strongest.cell, this.moving, powersMw[this.moving], link.gain, leaderMw);
        return link.cell.external ? { oursMw, theirsMw: sumMw } : { oursMw: sumMw, theirsMw };
      },
    };
  }

  private still(powersMw: readonly number[]): Interference & { leaderMw: Float64Array } {
    const { sums, others, byPowers } = this;
    const still = byPowers.get(String(powersMw)) ?? {
      ...sums.interference(powersMw),
      leaderMw: signalMw(sums.strongest.cell, others, powersMw, FRESH),
    };
    byPowers.set(String(powersMw), still);
    return still;
  }
}

/** Adds whichever is weaker: the moving cell, or the leader of the others. */
function addOutdone(
  sumMw: Float64Array,
  strongest: Int16Array,
  moving: number,
  powerMw: number,
  gain: Links['gain'],
  leaderMw: Float64Array,
): void {
  for (let place = 0; place < sumMw.length; place++)
    sumMw[place] += strongest[place] === moving ? leaderMw[place] : powerMw * gain[place];
}
