import { expect, test } from 'vitest';
import { readPoints } from '@main/formats/tables/points';
import { readScenario } from '@shared/loading/read-scenario';
import { expectNoCrash, file, mutateBytes, zipOf } from './support';

const { floors } = readScenario({
  floors: [
    { id: 'g', name: 'Ground' },
    { id: 'u', name: 'Étage' },
  ],
});
const read = (content) => readPoints(file(content, 'points.csv'), floors).points;

test('a comma that may separate thousands is read as a decimal mark, with a warning', () => {
  expect(readPoints(file('x;y\n1,250;3', 'points.csv'), floors)).toEqual({
    points: [{ at: [1.25, 3], floor: 0 }],
    warnings: [expect.stringContaining('"1,250"')],
  });
});

test.each([
  'x,y,floor\n1.5,-2,\n3,4,u',
  '1.5,-2\n3,4,u',
  '\n# survey\n1,5;-2;0\n3;4;1\n',
  '1.5 -2 g\n  3   4 u',
  'Points\n\nFloor;Y [m];X [m]\nground;−2;1,5\nÉTAGE;4;3\n;;\n',
  '"x_cm", "y_cm", "level"\r150, -200, "g"\r300, 400, "u"',
  'x (m)  y (m)  floor\n１．５  (2)  g\nx (m)  y (m)  floor\n3  4  u',
  'id,easting,northing,floor\n#1,1.5,-2,g\n#2,3,4,u',
])('reads %j', (text) => {
  expect(read(text)).toEqual([
    { at: [1.5, -2], floor: 0 },
    { at: [3, 4], floor: 1 },
  ]);
});

test.each([
  ['', 'points.csv: the file is empty'],
  ['x,y\n1,2\n1,abc', 'line 3: y is "abc"'],
  ['\n1,2\n3,', 'line 3: y is empty'],
  ['x,y\n1,2 dBm', 'not a number'],
  ['x,y\n1e9,2', 'out of range'],
  ['x,y,floor\n1,2,Roof', 'line 2: there is no floor "Roof". Choose one of "g", "u"'],
  ['x,y\n1,5,2,5', 'semicolons'],
  ['lat,lon\n1,2', 'no header row'],
  [zipOf({ 'xl/workbook.xml': 1 }).bytes, 'Save the points as CSV'],
])('refuses with the cause (%#)', (content, cause) => {
  expect(() => read(content)).toThrow(cause);
});

test('mutated lists never crash the reader', async () => {
  await expectNoCrash(500, (seed) =>
    read(mutateBytes(file('x,y,floor\n1.5,-2,g\n"3",4,Étage\n').bytes, seed)),
  );
});
