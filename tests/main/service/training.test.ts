import { expect, test } from 'vitest';
import { jsonFile, rectangle, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const corridor = rectangle(0, 0, 30, 4);
const file = smallFile(
  {
    outline: corridor,
    walls: [],
    cells: [5, 15, 25].map((x, pci) => ({ at: [x, 2], powerDbm: -10, pci })),
    zones: [{ polygon: corridor, users: 24 }],
  },
  { radio: { bandwidthMHz: 20, carriers: 1, txAntennas: 1, rxAntennas: 1 }, targets: { sinrDb: -20 } },
);
const settings = { drops: 2, subbands: 4, strategies: ['mask'], channelErrorDb: null, furtherCells: false };

test('a run that is cancelled in training resumes to the results of an unbroken run', async () => {
  const { call } = startService(undefined, 2);
  const { id } = await call('runs.startFromFile', { file: jsonFile('corridor.json', file), settings });
  const trainedShare = async () => (await call('runs.list', {}))[0].live?.plannedShare ?? 0;
  await expect.poll(trainedShare, { interval: 5, timeout: 20_000 }).toBeGreaterThan(0.01);
  expect(await call('runs.cancel', { id })).toMatchObject({ state: 'cancelled' });
  await call('runs.resume', { id });
  await call('runs.wait', { id });
  const { summary } = await call('runs.get', { id });
  expect(summary.strategies.mask.masks).toHaveLength(3);
  expect(summary).toEqual((await finishedRun({ call }, file, settings)).summary);
});
