import { EXTRA_NOISE_DB, umiDrop, umiSchema } from '@shared/features/lab/umi';
import { average, standardError } from '@shared/maths/statistics';
import { solveBest } from '@shared/solver/central/best';
import { PRICINGS } from '@shared/solver/paper/algorithms/settings';
import type { Problem } from '@shared/solver/problem/problem';
import { solve } from '@shared/solver/solve';

const problems = (count: number, seed: number, change: object) =>
  Array.from({ length: count }, (_, i) => umiDrop(umiSchema.parse(change), seed, i).problem);

console.log('NLGS with fixed steps, 400 drops: mean rate in bit/s/Hz ± its standard error');
for (const [noise, extraNoiseDb] of Object.entries(EXTRA_NOISE_DB)) {
  for (const alpha of [0, 1]) {
    const cells = PRICINGS.map((pricing) => {
      const means = problems(400, 1, { extraNoiseDb }).map((problem) =>
        average([...solve(problem, { alpha, pricing, stepRule: 'fixed' }).rates], (rate) => rate / Math.LN2),
      );
      return `${pricing} ${average(means, (mean) => mean).toFixed(2)} ± ${standardError(means).toFixed(3)}`;
    });
    console.log(`  ${noise}, α = ${alpha}: ${cells.join(', ')}`);
  }
}

console.log('Thermal noise, P_min = 0, 100 drops: mean fair rate over that of one NLGS start, and ms a drop');
for (const alpha of [0, 1]) {
  const nlgs = (starts: number) => (problem: Problem) =>
    solve(problem, { alpha, pricing: 'joint', stepRule: 'fixed', starts });
  const methods = [nlgs(1), nlgs(10), (problem: Problem) => solveBest(problem, { alpha })];
  for (const seed of [1, 2, 3, 4, 5]) {
    const totals = methods.map(() => ({ fairRate: 0, ms: 0 }));
    // The methods take turns on each drop, so that a busy machine slows them alike.
    for (const problem of problems(100, seed, { minPowerShare: 0 })) {
      methods.forEach((method, i) => {
        const startMs = performance.now();
        totals[i].fairRate += method(problem).fairRate;
        totals[i].ms += (performance.now() - startMs) / 100;
      });
    }
    const [one, ten, best] = totals;
    const show = ({ fairRate, ms }: typeof one) =>
      `${(fairRate / one.fairRate).toFixed(3)} in ${ms.toFixed(1)}`;
    console.log(
      `  α = ${alpha}, seed ${seed}: one ${show(one)}, ten ${show(ten)}, best ${show(best)} (${(best.ms / ten.ms).toFixed(2)} times ten)`,
    );
  }
}
