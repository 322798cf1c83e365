import { expect, test } from 'vitest';
import { judgePlan, optimiseSettings } from '@shared/features/masks/optimise';
import { readScenario } from '@shared/loading/read-scenario';
import { crowdedFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const QUICK = { drops: 1, subbands: 3, channelErrorDb: null, furtherCells: false };

test('a report lists the settings of one plan only', async () => {
  const service = startService(undefined, 1);
  const plain = await finishedRun(service, crowdedFile(), { ...QUICK, strategies: ['static', 'mask'] });
  const cells = crowdedFile().floors[0].cells.map((cell) => ({ ...cell, maskDb: [[0, 7.5]] }));
  const masked = await finishedRun(service, crowdedFile({ cells }), { ...QUICK, strategies: ['mask'] });
  const report = async ({ id }, options = {}) => {
    const sections = ['capacity', 'schedule'];
    const request = { runIds: [id], format: 'html', strategy: 'uncoordinated', sections, ...options };
    return Buffer.from((await service.call('reports.create', request)).bytes).toString();
  };
  const plansIn = (page) =>
    page.match(/(?<=<h3>|\. )(The static plan|(Proposed m|M)asks( by sub-band)?)(?=[<\r])/g);
  const own = ['Masks by sub-band', 'Masks'];
  const proposed = ['Proposed masks by sub-band', 'Proposed masks'];

  const { static: carriers, mask } = plain.summary.strategies;
  const best = mask.fairRateMbps > carriers.fairRateMbps ? proposed : ['The static plan'];
  expect(plansIn(await report(plain))).toEqual(best);
  expect(plansIn(await report(plain, { strategy: 'mask' }))).toEqual(own);
  expect(plansIn(await report(plain, { strategy: 'mask', format: 'csv', sections: ['capacity'] }))).toEqual(
    proposed,
  );
  expect(plansIn(await report(masked))).toEqual(own);
  expect(plansIn(await report(masked, { sections: ['capacity'] }))).toEqual(own);
  expect(await report(plain)).toContain('Requires nothing');
  expect(await report(masked)).not.toContain('Requires nothing');
  expect(await report(masked, { sections: ['summary'] })).toContain(
    'count on the design’s masks, which require',
  );
  const level = 'RB 25-50 at −7.5 dB';
  expect(await report(masked, { format: 'csv' })).toContain(level);
  expect(await report(masked, { strategy: 'mask' })).not.toContain(level);
});

test('a plan goes into the design only if it gains and breaks nothing', async () => {
  const run = await finishedRun(
    startService(undefined, 1),
    crowdedFile(),
    optimiseSettings(readScenario(crowdedFile()), QUICK, 'range', 3),
  );
  const judged = (change = (_) => {}) => {
    const changed = structuredClone(run);
    change(changed);
    const { applies, sentences } = judgePlan(changed, 'range');
    return [applies, sentences.join(' ')];
  };
  const gaining = (share, interval) => (each) => (each.summary.ladder.mask.gain = { share, interval });
  const planned = (each) => (each.input.scenario.floors[0].cells[0].maskDb = [[0, null]]);
  const levelled = (each) => (each.input.scenario.floors[0].cells[0].maskDb = [[0, 1]]);

  expect(judged(gaining(0.25, [0.2, 0.3]))).toEqual([
    true,
    expect.stringMatching(/\+25\.0% \(95% interval \+20\.0% to \+30\.0%\).*an end block.*stays “Pass”/),
  ]);
  expect(judged(gaining(-0.1, null))).toEqual([false, expect.stringMatching(/−10\.0%.*Nothing was changed/)]);
  expect(judged((each) => [gaining(-0.1, null)(each), levelled(each)])[0]).toBe(true);
  const slowing = ({ summary }) => {
    summary.assessment.capacity.downlink.speedTest.medianMbps = 80;
    summary.strategies.mask.mapped.assessment.capacity.downlink.speedTest.medianMbps = 50;
  };
  expect(judged((each) => [gaining(0.25, null)(each), slowing(each)])[1]).toContain(
    'speed test falls from 80.0 to 50.0 Mbit/s',
  );
  const noisy = gaining(0.02, [-0.01, 0.05]);
  expect(judged(noisy)).toEqual([true, expect.stringContaining('within noise')]);
  expect(judged((each) => [noisy(each), planned(each)])).toEqual([
    false,
    expect.stringContaining('better than the present plan'),
  ]);
  const breaking = (each) =>
    (each.summary.strategies.mask.mapped.assessment.checks.find(({ kind }) => kind === 'coverage').status =
      'fail');
  expect(judged((each) => [breaking(each), levelled(each)])).toEqual([
    false,
    expect.stringContaining('that holds now: Coverage'),
  ]);
});

test('a cell with every sub-band off gives its users nothing, and a plan mends it without a gain in per cent', async () => {
  const [first, ...others] = crowdedFile().floors[0].cells;
  const file = crowdedFile({ cells: [{ ...first, maskDb: [[null]] }, ...others] });
  const settings = optimiseSettings(readScenario(file), QUICK, 'none');
  const run = await finishedRun(startService(undefined, 1), file, settings);
  expect(run.summary.strategies.uncoordinated.fairRateMbps).toBe(0);
  const { applies, gain, sentences } = judgePlan(run, 'none');
  expect([applies, gain]).toEqual([true, null]);
  expect(sentences[0]).toMatch(/^The plan changes the fair rate from 0\.00 to \d/);
});
