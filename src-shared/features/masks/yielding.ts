import { descending, group, range, sort } from 'd3-array';
import { listed } from '../../base/format';
import { NO_TASK, type Task } from '../../base/task';
import { attach } from '../../capacity/traffic';
import { sampleUsers } from '../../capacity/user-samples';
import { fromDb, subcarrierNoiseDbm, subcarriers } from '../../link/levels';
import { maskedSubbands, maskLevels, type Subband } from '../../link/subbands';
import { carrierShares } from '../../model/cell-types';
import { allCells, totalUsers } from '../../model/queries';
import type { Cell, Radio, Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { placedCells } from '../../scene/transmitters';

/** A cell that turns down where a neighbour sends. */
export interface Yield {
  fromId: string;
  toId: string;
  /** The mean share of their rate that the neighbour's users would lose if the cell did not. It only ranks the relations. */
  strength: number;
}

const MIN_STRENGTH = 0.01;
/** No modulation turns a higher SINR into more rate. */
const MAX_SINR = fromDb(30);
/** A cell that would add less than this share to a user's noise and interference does not disturb the user. */
const MIN_DISTURBANCE = 0.01;
/** The plan shows each cell's strongest relation, and further ones down to this share of the floor's strongest. */
const MIN_SHOWN_SHARE = 0.5;
const MAX_SHOWN = 12;

/** [carrier × sub-band] what a cell sends on one subcarrier, that as a share of its usual power, and the power that it withholds. */
function spectrumOf(
  radio: Radio,
  cell: Cell,
  subbands: readonly Subband[],
): { sentMw: number[]; levels: number[]; withheldMw: number[] } {
  const evenMw = fromDb(cell.powerDbm) / (radio.carriers * subcarriers(radio));
  const ratios = carrierShares(cell, radio.carriers).flatMap((share, m) =>
    maskLevels(cell, m, subbands).map((level) => level * share * radio.carriers),
  );
  // A cell that is quieter everywhere is a smaller cell, and leaves nobody a part of the band.
  const peak = Math.min(1, Math.max(...ratios)) || 1;
  const levels = ratios.map((ratio) => Math.min(1, ratio / peak));
  return {
    sentMw: ratios.map((ratio) => ratio * evenMw),
    levels,
    withheldMw: levels.map((level) => (1 - level) * peak * evenMw),
  };
}

const efficiency = (sinr: number): number => Math.log1p(Math.min(MAX_SINR, sinr));

/**
 * Who yields to whom, the strongest relation first. One cell yields to another on the sub-bands where it is turned down further,
 * if it would otherwise disturb the other's users there. The users and their links are those of the verdict.
 */
export function findYields(scenario: Scenario, task: Task = NO_TASK): Yield[] {
  const { radio } = scenario;
  const own = allCells(scenario);
  const cells = placedCells(scenario).map(({ cell }) => cell);
  const subbands = maskedSubbands(radio, cells);
  const widths = range(radio.carriers).flatMap(() => subbands.map(({ width }) => width));
  const spectra = cells.map((cell) => spectrumOf(radio, cell, subbands));
  const hasPlan = spectra.some(({ levels }) => levels.some((level) => level < 1));
  if (!hasPlan || own.length < 2 || totalUsers(scenario) === 0) return [];
  const { links, users } = sampleUsers(scenario, new Building(scenario), task);
  const { server } = attach(radio, links, users);
  const noiseMw = fromDb(subcarrierNoiseDbm(radio));

  const servedUsers = new Float64Array(own.length);
  /** [yielding cell][serving cell] */
  const losses = own.map(() => new Float64Array(own.length));
  const [signalMw, disturbanceMw] = range(2).map(() => new Float64Array(widths.length));
  server.forEach((to, sample) => {
    if (to < 0) return;
    task.checkpoint();
    servedUsers[to] += users[sample];
    disturbanceMw.fill(noiseMw);
    signalMw.fill(0);
    spectra.forEach(({ sentMw }, c) => {
      const [received, gain] = [c === to ? signalMw : disturbanceMw, links[c].gain[sample]];
      for (let s = 0; s < widths.length; s++) received[s] += gain * sentMw[s];
    });
    const efficiencies = widths.map((_, s) => efficiency(signalMw[s] / disturbanceMw[s]));
    const rate = efficiencies.reduce((total, each, s) => total + widths[s] * each, 0);
    for (let from = 0; from < own.length && rate > 0; from++) {
      const { levels, withheldMw } = spectra[from];
      for (let s = 0; s < widths.length; s++) {
        const addedMw = links[from].gain[sample] * withheldMw[s];
        if (addedMw < MIN_DISTURBANCE * disturbanceMw[s] || levels[s] >= spectra[to].levels[s]) continue;
        const lost = efficiencies[s] - efficiency(signalMw[s] / (disturbanceMw[s] + addedMw));
        losses[from][to] += (users[sample] * widths[s] * lost) / rate;
      }
    }
  });
  const yields = own.flatMap((from, a) =>
    own.flatMap((to, b) => {
      const strength = losses[a][b] / servedUsers[b];
      return strength >= MIN_STRENGTH ? { fromId: from.id, toId: to.id, strength } : [];
    }),
  );
  return sort(yields, (a, b) => descending(a.strength, b.strength));
}

const involves = ({ fromId, toId }: Yield, ids: ReadonlySet<string>): boolean =>
  ids.has(fromId) || ids.has(toId);

/** The relations that a floor's plan shows: all those of the selected cells, or with no cell selected, the floor's strongest. */
export function shownYields(
  yields: readonly Yield[],
  floorCells: readonly Cell[],
  selected: readonly Cell[],
): Yield[] {
  const ids = new Set((selected.length > 0 ? selected : floorCells).map(({ id }) => id));
  const involved = yields.filter((each) => involves(each, ids));
  if (selected.length > 0) return involved;
  const firsts = [...group(involved, ({ fromId }) => fromId).values()].map(([first]) => first);
  const minStrength = MIN_SHOWN_SHARE * (involved.at(0)?.strength ?? 0);
  return involved.filter(
    (each, rank) =>
      (ids.has(each.fromId) && firsts.includes(each)) || (rank < MAX_SHOWN && each.strength >= minStrength),
  );
}

/** Says in words what the arrows of `shownYields` show: one selected cell's relations, or else the strongest. */
export function describeYields(
  scenario: Scenario,
  shown: readonly Yield[],
  selected: readonly Cell[],
): string[] {
  const names = new Map(allCells(scenario).map(({ id, name }) => [id, name]));
  const nameOf = (id: string): string => names.get(id) ?? id;
  if (selected.length !== 1) {
    const strongest = shown.at(0);
    if (!strongest) return ['No cell here turns down where that would help a neighbour’s users.'];
    const [from, to] = [strongest.fromId, strongest.toId].map(nameOf);
    return [
      `The thickest arrow: ${from} yields to ${to}, by turning down where it would disturb that cell’s users. Select a cell to see all of its arrows.`,
    ];
  }
  const [cell] = selected;
  const helped = shown.filter(({ fromId }) => fromId === cell.id).map(({ toId }) => nameOf(toId));
  const helpers = shown.filter(({ toId }) => toId === cell.id).map(({ fromId }) => nameOf(fromId));
  return [
    `${cell.name} yields to ${listed(helped) || 'no cell'}.`,
    `${listed(helpers) || 'No cell'} ${helpers.length > 1 ? 'yield' : 'yields'} to ${cell.name}.`,
  ];
}
