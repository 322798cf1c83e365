import { readFileSync } from 'node:fs';
import { encode } from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { readJsonFile } from '@main/formats/bytes/json';
import { readMsi } from '@main/formats/msi/read';
import { parseBuilding } from '@main/formats/registry';
import { loadScenarioFile } from '@main/formats/scenario-file/read';
import { fitSurvey } from '@main/formats/tables/survey-fit';
import { InputError } from '@shared/base/errors';
import { mapSources } from '@shared/coverage/map-sources';
import { predict } from '@shared/coverage/predict';
import { readScenario } from '@shared/loading/read-scenario';
import { Building } from '@shared/scene/building';
import { readProblem } from '@shared/solver/problem-file';
import { pngChunk, times, workbook } from '../../support/files/large-files';
import { msiText } from '../../support/radio';
import { rectangle, smallFile, smallScenario } from '../../support/scenarios';
import { expectNoCrash, file, mutateBytes, mutateFile, mutateJson, mutateText, png } from './support';

// The other readers have their mutation tests beside their fixtures.

const mutatedJson = (json, seed) =>
  file(
    seed % 2 ? JSON.stringify(mutateJson(json, seed)) : mutateFile(Buffer.from(JSON.stringify(json)), seed),
  );

const DOTS = times(40, (i) => [4 + (i >> 1), 8 + (i % 2)]);
const READINGS = times(30, (i) => [i + 0.5, (7 * i) % 25, `c${i % 2}`, -60 - ((13 * i) % 30)]);

/** Changes the inside of one chunk and mends its checksum, or hardly any change would get past that. */
function mutatedPng(bytes: Uint8Array, seed: number) {
  const whole = Buffer.from(bytes);
  const type = seed % 2 ? 'IHDR' : 'IDAT';
  const start = whole.indexOf(type) + 4;
  const end = start + whole.readUInt32BE(start - 8);
  const chunk = pngChunk(type, mutateBytes(whole.subarray(start, end), seed));
  return Buffer.concat([whole.subarray(0, start - 8), chunk, whole.subarray(end + 4)]);
}

describe('a damaged file is read or refused with an input error', () => {
  test('scenario', async () => {
    const json = smallFile(
      {
        picture: { imageId: 'p', widthPx: 4, heightPx: 3, metresPerPixel: 10 },
        obstacles: [{ polygon: rectangle(1, 1, 3, 3), lossDbPerM: 2 }],
        linework: { lines: [[0, 0, 1, 1]] },
      },
      { images: { p: Buffer.from(png(4, 3)).toString('base64') } },
    );
    await expectNoCrash(400, (seed) => {
      const { scenario } = loadScenarioFile(mutatedJson(json, seed));
      const building = new Building(scenario);
      const { lossDb } = predict(building, mapSources(building, scenario), building.position(0, [5, 5]));
      expect(Object.values(lossDb).filter((loss) => !Number.isFinite(loss))).toEqual([]);
    });
  });

  test('problem', async () => {
    const json = JSON.parse(readFileSync('tests/vectors/siso.problem.json', 'utf8'));
    await expectNoCrash(400, (seed) => {
      const { problem } = readProblem(readJsonFile(mutatedJson(json, seed)));
      expect(problem.channels.every(Number.isFinite)).toBe(true);
    });
  });

  test('antenna', async () => {
    const bytes = Buffer.from(msiText());
    await expectNoCrash(200, (seed) => {
      const { pattern } = readMsi(file((seed % 2 ? mutateFile : mutateBytes)(bytes, seed)));
      expect([pattern.gainDbi, ...pattern.horizontalDb, ...pattern.verticalDb].every(Number.isFinite)).toBe(
        true,
      );
    });
  });

  const rows = [['x', 'y', 'cell', 'rsrp'], ...READINGS];
  const cellXml = (value, column, row) =>
    `<c r="${'ABCD'[column]}${row + 1}"${typeof value === 'string' ? ' t="str"' : ''}><v>${value}</v></c>`;
  const sheet = rows
    .map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((value, column) => cellXml(value, column, row)).join('')}</row>`,
    )
    .join('');

  test.each([
    ['CSV', (seed) => mutateFile(Buffer.from(rows.join('\n')), seed)],
    // Most changes to the XML hit an address and are refused, so as many files again have only their values changed.
    [
      'XLSX',
      (seed) =>
        workbook(
          seed < 100
            ? mutateFile(Buffer.from(sheet), seed).toString()
            : mutateText(sheet, /(?<=<v>)[^<]*/g, ['', 'NaN', '1e308', '-1', 'x'], seed),
        ),
    ],
  ])('survey as %s', async (_, mutated) => {
    const fitted = await expectNoCrash(200, async (seed) => {
      const { calibration, obstacle } = await fitSurvey({
        scenario: smallScenario(),
        file: file(mutated(seed)),
        columns: {},
      });
      if (!calibration) throw new InputError(`No fit: ${obstacle}`);
      expect(() => readScenario(calibration.scenario)).not.toThrow();
    });
    expect(fitted).toBeGreaterThan(10);
  });

  const jpeg = encode({ width: 32, height: 16, data: Buffer.alloc(2048, 'plan') }, 80).data;

  test.each([
    ['PNG', (seed) => (seed % 3 ? mutatedPng : mutateBytes)(png(32, 16, DOTS), seed)],
    ['JPEG', (seed) => mutateBytes(jpeg, seed)],
  ])('%s', async (_, mutated) => {
    await expectNoCrash(200, async (seed) => {
      const { scenario } = await (await parseBuilding(file(mutated(seed)))).preview({});
      expect(scenario.floors[0].picture).toBeDefined();
    });
  });
});
