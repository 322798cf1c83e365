import { counted, formatFixed, listed } from '../../base/format';
import { equipmentTotal } from '../../model/equipment';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { MIN_DROPS_FOR_INTERVALS } from '../../simulation/kpis/bootstrap';
import type { RateKpis } from '../../simulation/kpis/kpis';
import type { Assessment, Verdict } from '../../simulation/runs/assessment';
import { summaryOf } from '../../simulation/runs/run-record';
import {
  BASELINE,
  isLive,
  isPlanned,
  methodOf,
  STRATEGY_INFO,
  usesSubbands,
  type Strategy,
} from '../../simulation/strategies/strategies';
import {
  describeGain,
  describeShare,
  MIN_SHOWN_GAIN,
  requirementOf,
  requiringStrategy,
} from '../results/headline';
import { allInSameBuilding } from './changes';
import { deployedRuns, designLabels, hasOneStrategy } from './designs';
import type { RunDifferences } from './differences';
import type { Comparison } from './selection';

export interface Recommendation {
  /** The recommended design's index. It is null if the best design fails, or if the verdicts cannot be compared. */
  index: number | null;
  /** A few whole sentences. */
  text: string;
}

interface Design {
  index: number;
  name: string;
  engineVersion: string;
  assessment?: Assessment;
  kpis: RateKpis;
  cells: number;
  /** Equal for two designs that are checked against the same targets, demand and EIRP limit. */
  requirements: string;
  /** The cost of the cells, or null unless every cell of every design has a cost. */
  cost: number | null;
}

/** The better of two designs with the same verdict, and why. */
interface Duel {
  winner: Design;
  reason: string;
}

const VERDICT_ORDER: Verdict[] = ['pass', 'incomplete', 'fail'];

const outlay = ({ cost, cells }: Design): number => cost ?? cells;

function requirementsOf({ targets, radio, floors }: Scenario): string {
  const zones = floors
    .flatMap((floor) => floor.zones)
    .filter((zone) => zone.users > 0 || zone.targets)
    .map((zone) => JSON.stringify([zone.users, zone.demandMbps, zone.uplinkDemandMbps, zone.targets]));
  return JSON.stringify([targets, radio.eirpLimitDbm, zones.sort()]);
}

const speedTestMbps = ({ assessment }: Design): number =>
  assessment?.capacity?.downlink.speedTest.medianMbps ?? 0;

function designsOf(comparison: Comparison): Design[] {
  const runs = deployedRuns(comparison);
  const names = designLabels(comparison);
  const costs = runs.map(({ input }) => equipmentTotal(input.scenario, 'price'));
  return runs.map((run, index) => ({
    index,
    name: `“${names[index]}”`,
    engineVersion: run.engineVersion,
    assessment: run.summary.assessment,
    kpis: summaryOf(run, comparison.strategies[index]),
    cells: allCells(run.input.scenario).length,
    requirements: requirementsOf(run.input.scenario),
    cost: costs.every(({ unknown }) => unknown === 0) ? costs[index].total : null,
  }));
}

function describeOutlay(design: Design, other: Design): string {
  if (design.cost !== null && other.cost !== null && design.cost !== other.cost)
    return `at a cost of ${formatFixed(design.cost, 0)} against ${formatFixed(other.cost, 0)}`;
  return design.cells === other.cells
    ? 'with the same number of cells'
    : `with ${counted(design.cells, 'cell')} against ${other.cells}`;
}

/** Only the intervals of these differences are read, so their signs do not matter. */
function differencesBetween({ differences }: Comparison, a: Design, b: Design): RunDifferences {
  const [earlier, later] = [Math.min(a.index, b.index), Math.max(a.index, b.index)];
  return earlier === 0 ? differences[later - 1] : differences[later - 1].fromOthers[earlier - 1];
}

/**
 * A real loss of served users decides first, since the fair rate ignores them. Then a real gain in rate wins, unless it
 * is smaller than the extra outlay of a design that does not fail. Otherwise the cheaper design wins.
 */
function duel(comparison: Comparison, a: Design, b: Design): Duel {
  const { chosen, sameFairness } = differencesBetween(comparison, a, b);
  const [key, measure] = sameFairness
    ? (['fairRateMbps', 'fair rate'] as const)
    : (['meanRateMbps', 'mean rate'] as const);
  const [cheaper, dearer] = outlay(b) < outlay(a) ? [b, a] : [a, b];
  const saving =
    outlay(a) === outlay(b) ? '' : ` ${cheaper.name} does it ${describeOutlay(cheaper, dearer)}.`;
  if (a.engineVersion !== b.engineVersion)
    return { winner: cheaper, reason: `The rates of ${a.name} and ${b.name} cannot be compared.` };
  if (!chosen[key].interval) {
    const reason = `With fewer than ${MIN_DROPS_FOR_INTERVALS} drops, a difference in rate cannot be distinguished from noise. Run more drops.`;
    if (saving)
      return {
        winner: cheaper,
        reason: `${cheaper.name} is the cheaper, ${describeOutlay(cheaper, dearer)}. ${reason}`,
      };
    // The speed test needs no drops.
    const [faster, slower] = speedTestMbps(b) > speedTestMbps(a) ? [b, a] : [a, b];
    const lead =
      speedTestMbps(faster) > speedTestMbps(slower) ? `${faster.name} has the higher speed test. ` : '';
    return { winner: faster, reason: lead + reason };
  }

  const [ahead, behind] = b.kpis[key] > a.kpis[key] ? [b, a] : [a, b];
  const unserved = ({ kpis }: Design): string => describeShare(kpis.unservedShare);
  if (!chosen.unservedShare.withinNoise) {
    const [more, fewer] = b.kpis.unservedShare < a.kpis.unservedShare ? [b, a] : [a, b];
    const despite =
      fewer === ahead ? `, whose higher ${measure} therefore does not make it the better design` : '';
    const reason = `${more.name} serves more users, ${describeOutlay(more, fewer)}: it leaves ${unserved(more)} unserved against ${unserved(fewer)} for ${fewer.name}${despite}.`;
    return { winner: more, reason };
  }

  const ratio = ahead.kpis[key] / behind.kpis[key];
  if (chosen[key].withinNoise || ratio < 1 + MIN_SHOWN_GAIN) {
    const same = chosen[key].withinNoise ? `the same ${measure}, within noise` : `about the same ${measure}`;
    return { winner: cheaper, reason: `${a.name} and ${b.name} give ${same}.${saving}` };
  }
  const gain = `${ahead.name} gives a ${measure} ${describeGain(ahead.kpis[key], behind.kpis[key])} ${behind.name}, ${describeOutlay(ahead, behind)}`;
  const isUsable = ahead.assessment && ahead.assessment.verdict !== 'fail';
  if (isUsable && ratio * outlay(behind) < outlay(ahead))
    return {
      winner: behind,
      reason: `${gain}, so it gives less rate ${ahead.cost === null ? 'per cell' : 'for the money'}.`,
    };
  const fewerServed =
    ahead.kpis.unservedShare > behind.kpis.unservedShare
      ? ` It leaves ${unserved(ahead)} of users unserved against ${unserved(behind)}, which is within noise.`
      : '';
  return { winner: ahead, reason: `${gain}.${fewerServed}` };
}

/** The best of the designs, and why it beats the best of the rest. A design alone needs no reason. */
function bestOf(comparison: Comparison, designs: Design[]): { winner: Design; reason?: string } {
  const winnerOf = (field: Design[]): Design =>
    field
      .toSorted((a, b) => outlay(a) - outlay(b))
      .reduce((best, next) => duel(comparison, best, next).winner);
  const winner = winnerOf(designs);
  const beaten = designs.filter(
    (each) => each !== winner && duel(comparison, winner, each).winner === winner,
  );
  return beaten.length === 0 ? { winner } : duel(comparison, winner, winnerOf(beaten));
}

function describeOutcome({ name, assessment }: Design): string {
  if (!assessment) return `${name} has no verdict`;
  if (assessment.verdict === 'pass') return `${name} passes`;
  if (assessment.verdict === 'incomplete') return `${name} is incomplete`;
  const failed = assessment.checks.filter(({ status }) => status === 'fail');
  return `${name} fails ${counted(failed.length, 'check')}`;
}

function describeChoice(winner: Design, peers: Design[], worse: Design[]): string {
  const others = listed(worse.map(describeOutcome), Infinity);
  if (winner.assessment?.verdict === 'pass') {
    const names = peers.map(({ name }) => name);
    const passing = peers.length === 1 ? ': it passes' : `. ${listed(names, Infinity)} pass`;
    if (worse.length === 0)
      return `${winner.name} is recommended. ${peers.length === 2 ? 'Both' : 'All'} designs pass.`;
    return `${winner.name} is recommended${passing}, while ${others}.`;
  }
  if (winner.assessment?.verdict === 'incomplete')
    return `No design passes yet. ${winner.name} is recommended once it is complete: it fails no check${others && `, while ${others}`}.`;
  return `No design passes: ${listed(peers.map(describeOutcome), Infinity)}. Continue from ${winner.name}.`;
}

/** Whether the designs that use sub-bands were run with different numbers of them, or with different kinds of mask. */
function mixesSubbandSettings({ runs, strategies }: Comparison): boolean {
  const settingsUnder = (applies: (strategy: Strategy) => boolean) =>
    runs
      .filter((_, i) => usesSubbands(strategies[i]) && applies(strategies[i]))
      .map(({ input }) => input.settings);
  return (
    new Set(settingsUnder(() => true).map(({ subbands }) => subbands)).size > 1 ||
    new Set(settingsUnder(isPlanned).map(({ masks }) => masks)).size > 1
  );
}

/** What the reader must know about the strategies, buildings and engines behind the figures. */
function caveats(comparison: Comparison, winner: Design): string[] {
  const strategy = comparison.strategies[winner.index];
  const name = STRATEGY_INFO[strategy].name.toLowerCase();
  const engines = [...new Set(comparison.runs.map(({ engineVersion }) => engineVersion))];
  const requiring = requiringStrategy(comparison.runs[winner.index], strategy);
  return [
    requiring !== BASELINE &&
      (requiring === strategy && hasOneStrategy(comparison)
        ? `These rates require ${requirementOf(strategy)} (${name}).`
        : `${winner.name} requires ${requirementOf(requiring)}.`),
    isLive(methodOf(strategy)) &&
      winner.assessment !== undefined &&
      'The verdicts do not count on live coordination.',
    mixesSubbandSettings(comparison) &&
      'The runs differ in their sub-bands or their kind of mask, which changes the rates too.',
    !allInSameBuilding(comparison) &&
      'The designs are for different buildings, so one cannot replace the other.',
    engines.length > 1 &&
      `The runs come from different engines (${listed(engines)}), which give different figures for the same design.`,
  ].filter((text) => text !== false);
}

/** How the designs' rates compare, without a recommendation. */
export function compareRates(comparison: Comparison): string {
  if (comparison.runs.length < 2) return recommend(comparison).text;
  const { winner, reason } = bestOf(comparison, designsOf(comparison));
  return [reason, ...caveats(comparison, winner)].join(' ');
}

/** Which design to build, and why. The verdict decides first; among designs with the same verdict, `duel` does. */
export function recommend(comparison: Comparison): Recommendation {
  if (comparison.runs.length < 2) return { index: null, text: 'Choose a second run to compare.' };
  const designs = designsOf(comparison);
  const verdict = VERDICT_ORDER.find((each) =>
    designs.some(({ assessment }) => assessment?.verdict === each),
  );
  const unassessed = designs.filter(({ assessment }) => !assessment);
  if (unassessed.length > 0 && verdict !== 'pass') {
    const names = listed(
      unassessed.map(({ name }) => name),
      Infinity,
    );
    const refusal = `No design is recommended, since ${names} ${unassessed.length > 1 ? 'have' : 'has'} no verdict: run again.`;
    return { index: null, text: `${refusal} ${compareRates(comparison)}` };
  }
  const peers = designs.filter(({ assessment }) => assessment?.verdict === verdict);
  const { winner, reason } = bestOf(comparison, peers);
  const worse = designs.filter((each) => !peers.includes(each));
  const isOtherwiseChecked = ({ requirements }: Design): boolean => requirements !== winner.requirements;
  const differ = 'checked against different targets, demand or EIRP limits';
  // A design must not win because less is asked of it.
  if (worse.some(isOtherwiseChecked)) {
    const refusal = `No design is recommended, since they are ${differ}: ${listed(designs.map(describeOutcome), Infinity)}.`;
    return { index: null, text: [refusal, ...caveats(comparison, winner)].join(' ') };
  }
  const sentences = [
    describeChoice(winner, peers, worse),
    reason,
    peers.some(isOtherwiseChecked) && `The designs are ${differ}.`,
    ...caveats(comparison, winner),
  ];
  return { index: verdict === 'fail' ? null : winner.index, text: sentences.filter(Boolean).join(' ') };
}
