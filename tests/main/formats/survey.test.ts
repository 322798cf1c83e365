import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { fitSurvey } from '@main/formats/tables/survey-fit';
import { readScenario } from '@shared/loading/read-scenario';
import { fitLoss, PRIORS, rootMeanSquare, type Observation } from '@shared/propagation/calibration/loss-fit';
import { prober } from '../../support/radio';
import { drawnFile, surveyCsv, truth, walkTest } from '../../support/surveys';

const drawn = readScenario(drawnFile);
const fit = (content: string | Uint8Array, columns = {}, scenario = drawn) =>
  fitSurvey({ scenario, columns, file: { name: 'walk.csv', bytes: Buffer.from(content) } });

/** The error against the real building, on a grid that no survey has seen. */
function trueErrorDb(scenario) {
  const [ours, real] = [prober(scenario), prober(truth)];
  const spots = Array.from(
    { length: 160 },
    (_, i) => [1.3 + 2.5 * (i % 16), 1.1 + 2.5 * Math.floor(i / 16)] as const,
  );
  return rootMeanSquare(
    spots.flatMap((at) => ['c0', 'c1'].map((id) => ours(...at).lossDb[id] - real(...at).lossDb[id])),
  );
}

describe('calibration', () => {
  test('finds the true exponent, walls and offsets from clean readings', async () => {
    const { radio, materials, floors } = (await fit(surveyCsv(400, 0))).calibration!.scenario;
    const [first, second] = floors[0].cells.map(({ offsetDb }) => offsetDb + radio.offsetDb);
    expect([radio.pathLossExponent, ...materials.map(({ lossDb }) => lossDb), first, second]).toEqual(
      [2.5, 9, 6, 2, 5].map((value) => expect.closeTo(value, 1)),
    );
  });

  test('reports the noise that is left, and predicts far better than that', async () => {
    const { scenario, rmseBeforeDb, rmseAfterDb } = (await fit(surveyCsv(400, 3))).calibration!;
    expect([
      rmseBeforeDb > 8,
      Math.abs(rmseAfterDb - 3) < 0.2,
      trueErrorDb(readScenario(scenario)) < 0.5,
    ]).toEqual([true, true, true]);
  });

  test('already helps with twenty readings', async () => {
    const { scenario } = (await fit(surveyCsv(10, 4))).calibration!;
    expect(trueErrorDb(scenario)).toBeLessThan(trueErrorDb(drawn) / 3);
  });

  test('keeps the terms that no reading affects, and keeps the survey for later', async () => {
    const spare = {
      ...drawn,
      materials: [
        ...drawn.materials,
        {
          id: 'x',
          name: 'x',
          colour: '#000000',
          slab: { substance: 'brick' as const, thicknessMm: 90, leaves: 1 },
        },
      ],
    };
    const { scenario } = (await fit(surveyCsv(30, 1), {}, spare)).calibration!;
    expect(scenario.materials[2]).toEqual(spare.materials[2]);
    const again = await fitSurvey({ scenario, columns: {} });
    expect([again.calibration!.residuals.length, again.warnings]).toEqual([
      60,
      [expect.stringMatching(/calibrated already/)],
    ]);
  });

  test('holds a wall at zero where the readings would make it negative, at the best point that allows', () => {
    const observations = Array.from({ length: 200 }, (_, i): Observation => ({
      lossDb: 10 - 4 * (i % 2),
      terms: [
        [0, 1],
        [1, i % 2],
      ],
    }));
    expect(fitLoss([PRIORS.offset(0), PRIORS.wall(3)], observations)).toEqual([expect.closeTo(8, 2), 0]);
  });
});

describe('a survey gives the same fit', async () => {
  const rows = walkTest(20, 2);
  const expected = (await fit(surveyCsv(20, 2))).calibration!.values;
  const comma = (value: number) => String(value).replace('.', ',');
  const german = [
    'Messung vom 3.4.',
    '',
    'Zeit;X [m];Y [m];Zelle;SS-RSRP [dBm]',
    ...rows.map(({ x, y, name, rsrp }) =>
      ['10:01', comma(x), comma(y), name.toUpperCase(), comma(rsrp)].join(';'),
    ),
  ].join('\r\n');
  const sheet = [
    [{ value: 'Walk' }],
    ['RSRP', 'PCI', 'y', 'x'].map((value) => ({ value })),
    ...rows.map(({ x, y, pci, rsrp }) => [rsrp, pci, y, x].map((value) => ({ value }))),
  ];

  test.each([
    ['with semicolons, decimal commas, a title and names, in Windows-1252', Buffer.from(german, 'latin1')],
    [
      'with tabs and PCIs, in UTF-16',
      Buffer.from(
        `\ufeffx\ty\tServing PCI\tRSRP (dBm)\n${rows.map(({ x, y, pci, rsrp }) => [x, y, pci, rsrp].join('\t')).join('\n')}`,
        'utf16le',
      ),
    ],
    ['as a workbook', await writeExcelFile(sheet).toBuffer()],
  ])('%s', async (_name, bytes) => {
    expect((await fit(bytes)).calibration!.values).toEqual(expected);
  });

  test('with blanks and marks for no value, which are counted', async () => {
    const extra = [
      '1,1,c0,',
      '1,1,c0,N/A',
      '1,1,c0,-999',
      '1,1,c0,2147483647',
      '1,1,c0,0',
      '',
      ',,c0,-70',
      '1,1,c9,-70',
    ];
    const { calibration, skipped } = await fit([surveyCsv(20, 2), ...extra].join('\n'));
    expect(calibration!.values).toEqual(expected);
    expect(skipped).toEqual(
      [
        [5, /no RSRP/, 42],
        [1, /no position/, 48],
        [1, /cell or PCI/, 49],
      ].map(([count, why, firstLine]) => ({ count, why: expect.stringMatching(why as RegExp), firstLine })),
    );
  });

  test('once odd headers are mapped', async () => {
    const odd = surveyCsv(20, 2, 'along,across,who,reading');
    expect(await fit(odd)).toMatchObject({
      calibration: null,
      headers: ['along', 'across', 'who', 'reading'],
      obstacle: expect.stringMatching(/x or y or rsrp/),
    });
    expect(
      (await fit(odd, { x: 'along', y: 'across', cell: 'who', rsrp: 'reading' })).calibration!.values,
    ).toEqual(expected);
  });
});

test('too few spots, or no table, is reported', async () => {
  expect((await fit(surveyCsv(4, 1))).obstacle).toMatch(/5 spots or more, and there are 4/);
  await expect(fit('1,2,3\n4,5,6')).rejects.toThrow(/walk\.csv: no header row/);
  await expect(fit(surveyCsv(9, 1), { x: 'nope' })).rejects.toThrow(/no column "nope"/);
});

test('a cell’s name matches however its accents are encoded', async () => {
  const [floor] = drawn.floors;
  const cells = floor.cells.map((cell) => ({ ...cell, name: `Café ${cell.id}` }));
  const csv = surveyCsv(20, 2).replace(/,(c\d),/g, ',CAFE\u0301  $1,');
  const { skipped, calibration } = await fit(csv, {}, { ...drawn, floors: [{ ...floor, cells }] });
  expect([skipped, calibration!.residuals.length]).toEqual([[], 40]);
});
