import { umiDrop, umiSchema } from '@shared/features/lab/umi';
import { average } from '@shared/maths/statistics';
import type { Problem } from '@shared/solver/problem/problem';
import { solve } from '@shared/solver/solve';
import { referenceNlgs } from '../../support/reference-nlgs';
import { median, showMs, type Row } from './measure';

const TARGET_RATIO = 50;
const ROUNDS = 5;
/** The solver is timed over this many passes, so that both are timed for about as long. */
const PASSES = 10;

function timed(problems: Problem[], passes: number, fairRateOf: (problem: Problem) => number) {
  const startMs = performance.now();
  let fairRate = 0;
  for (let pass = 0; pass < passes; pass++) fairRate = average(problems, fairRateOf);
  return { fairRate, ms: (performance.now() - startMs) / (passes * problems.length) };
}

function compare(antennas: number, alpha: 0 | 1, drops: number): Row {
  const settings = umiSchema.parse({ txAntennas: antennas, rxAntennas: antennas });
  const problems = Array.from({ length: drops }, (_, i) => umiDrop(settings, 1, i).problem);
  // The solver gets a copy, because it caches data for each problem object.
  // The two take turns, so that a change in the machine's speed falls on both. The first round warms up.
  const rounds = Array.from({ length: 1 + ROUNDS }, () => ({
    ours: timed(problems, PASSES, (problem) => solve({ ...problem }, { alpha, pricing: 'joint' }).fairRate),
    plain: timed(problems, 1, (problem) => referenceNlgs(problem, alpha).at(-1)!),
  })).slice(1);
  const gap = Math.abs(rounds[0].ours.fairRate / rounds[0].plain.fairRate - 1);
  if (gap > 1e-3) throw new Error(`The fair rates differ by ${gap}.`);
  const [oursMs, plainMs] = (['ours', 'plain'] as const).map((who) =>
    median(rounds.map((round) => round[who].ms)),
  );
  return {
    work: `Joint NLGS on a paper drop, ${antennas}x${antennas}, α = ${alpha}`,
    figure: showMs(oursMs),
    baseline: `${showMs(plainMs)} on ml-matrix`,
    result: `${(plainMs / oursMs).toFixed(0)} times faster, fair rate within ${Math.max(gap, 1e-9).toExponential(0)}`,
    target: antennas === 2 ? `${TARGET_RATIO} times` : 'state it',
    met: antennas === 2 ? plainMs / oursMs >= TARGET_RATIO : null,
  };
}

export default async function (): Promise<Row[]> {
  return [compare(2, 1, 20), compare(2, 0, 20), compare(4, 1, 5)];
}
