import { detectWalls } from '@main/walls/raster/detect';
import { renderPlan, score } from '../support/files/rendered-plans';

// Precision, recall and speed of wall detection, on seeds that were not used in tuning.
const [firstSeed, plans] = [2000, 40];
const scores = new Map([0, 0.25, 0.5, 0.75, 1].map((sensitivity) => [sensitivity, []]));
for (let seed = firstSeed; seed < firstSeed + plans; seed++) {
  const { raster, metresPerPixel, truth } = renderPlan(seed);
  for (const [sensitivity, list] of scores)
    list.push(score(detectWalls(raster, { metresPerPixel, sensitivity }), truth, metresPerPixel));
}
const percent = (share) => +(100 * share).toFixed(1);
console.table(
  [...scores].map(([sensitivity, list]) => {
    const sum = (key) => list.reduce((total, each) => total + each[key], 0);
    const worst = (key) => percent(Math.min(...list.map((each) => each.matchedM / each[key] || 0)));
    return {
      sensitivity,
      precision: percent(sum('matchedM') / sum('foundM')),
      recall: percent(sum('matchedM') / sum('trueM')),
      'worst precision': worst('foundM'),
      'worst recall': worst('trueM'),
    };
  }),
);

const small = renderPlan(0, 0.05);
const { raster, metresPerPixel } = renderPlan(0, (0.05 * (small.raster.widthPx - 60)) / 9940);
for (const call of ['first', 'second', 'third']) {
  const start = performance.now();
  detectWalls(raster, { metresPerPixel });
  console.log(
    `${raster.widthPx} x ${raster.heightPx} px, ${call} call: ${Math.round(performance.now() - start)} ms`,
  );
}
