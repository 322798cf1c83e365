import { range, sum } from 'd3-array';
import { EXTRA_NOISE_DB, umiDrop, umiSchema } from '@shared/features/lab/umi';
import { solveBest } from '@shared/solver/central/best';
import { equalWidths, splitIntoSubbands } from '@shared/solver/problem/subbands';
import { solve } from '@shared/solver/solve';

const METHODS = {
  NLGS: { drops: 100, run: (problem, alpha) => solve(problem, { alpha, pricing: 'joint' }) },
  GSGP: {
    drops: 20,
    run: (problem, alpha) => solve(problem, { alpha, pricing: 'joint', algorithm: 'gsgp' }),
  },
  best: { drops: 20, run: (problem, alpha, unsplit) => solveBest(problem, { alpha, unsplit }) },
};

console.log(
  'The paper’s drops: mean fair rate with four sub-bands over that with one, and drops not converged',
);
for (const [name, { drops, run }] of Object.entries(METHODS)) {
  for (const [noise, alpha] of [
    ['thermal', 0],
    ['thermal', 1],
    ['fitted', 1],
  ] as const) {
    const settings = umiSchema.parse({ extraNoiseDb: EXTRA_NOISE_DB[noise] });
    const problems = range(drops).map((index) => umiDrop(settings, 1, index).problem);
    const [one, four] = [1, 4].map((subbands) =>
      problems.map((problem) => run(splitIntoSubbands(problem, equalWidths(subbands)), alpha, problem)),
    );
    const ratio = sum(four, ({ fairRate }) => fairRate) / sum(one, ({ fairRate }) => fairRate);
    const open = [one, four].map((solutions) => solutions.filter(({ converged }) => !converged).length);
    console.log(
      `  ${name}, ${noise}, α = ${alpha}: ${ratio.toFixed(2)} (${open[1]} of ${drops}, and ${open[0]} with one)`,
    );
  }
}
