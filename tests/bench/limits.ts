// The memory that files just inside the limits take, through the built command line. Name cases to run only those.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LIMITS } from '@shared/model/limits';
import {
  blackPng,
  dxfOf,
  greyJpeg,
  repeated,
  svgOf,
  times,
  tower,
  workbook,
} from '../support/files/large-files';
import { cappedCellwright } from '../support/hosts/capped-cli';

const HEAP_MB = 2048;
const IMPORT = 'import {} --out out.json';
const CELLS = `${IMPORT} --into small.json`;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRST'];
const place = (i: number) => [i % 1000, Math.floor(i / 1000)];

function problem(cells: number, users: number) {
  const link = `[${repeated(`[${repeated(`[${repeated('[0.1,0.2]', 2)}]`, 2)}]`, 4)}]`;
  const head = JSON.stringify({
    format: 'cellwright-problem',
    version: 1,
    bandwidthHz: 1e7,
    carriers: 4,
    txAntennas: 2,
    rxAntennas: 2,
    cells: times(cells, () => ({ maxPowerW: 1 })),
    users: times(users, (i) => ({ cell: i % cells, noiseW: 1 })),
  });
  return `${head.slice(0, -1)},"channels":[${repeated(`[${repeated(link, users)}]`, cells)}]}`;
}

function sheet(rows: number) {
  const header = LETTERS.map(
    (letter, i) => `<c r="${letter}1" t="str"><v>${['x', 'y', 'rsrp'][i] ?? `n${i}`}</v></c>`,
  );
  const row = (r: number) =>
    `<row r="${r}">${LETTERS.map((letter) => `<c r="${letter}${r}"><v>${r % 97}</v></c>`).join('')}</row>`;
  return `<row r="1">${header.join('')}</row>${times(rows, (i) => row(i + 2)).join('')}`;
}

const CASES: [name: string, command: string, make: () => string | Uint8Array][] = [
  ['pixels.png', IMPORT, () => blackPng(12_240, 12_240, { rgba: true })],
  ['pixels.jpg', IMPORT, () => greyJpeg(12_240, 12_240)],
  [
    'walls.json',
    'predict {} --points point.csv',
    () => JSON.stringify(tower({ floors: 5, walls: LIMITS.wallsPerFloor })),
  ],
  ['problem.json', 'solve {} --pricing none --max-sweeps 1', () => problem(200, 2000)],
  ['rows.csv', 'predict small.json --points {} --json', () => '1.5,2.5\n'.repeat(LIMITS.tableRows)],
  ['fields.csv', CELLS, () => `x,y${',a'.repeat(58)}\n${`${repeated('12.5', 60)}\n`.repeat(200_000)}`],
  ['tags.xlsx', CELLS, () => workbook(sheet(240_000))],
  [
    'entities.dxf',
    IMPORT,
    () =>
      dxfOf(
        times(LIMITS.drawingEntities, (i) => {
          const [x, y] = place(i);
          return `0\nLINE\n8\n${i % 20 ? 'FURNITURE' : 'WALL'}\n10\n${x}\n20\n${y}\n11\n${x}.9\n21\n${y}\n`;
        }).join(''),
      ),
  ],
  [
    'points.dxf',
    IMPORT,
    () =>
      dxfOf(
        times(
          Math.floor(LIMITS.drawingPoints / 73),
          (i) => `0\nCIRCLE\n10\n${place(i)[0]}\n20\n${place(i)[1]}\n40\n0.3\n`,
        ).join(''),
      ),
  ],
  [
    'elements.svg',
    IMPORT,
    () => svgOf(times(0.95 * LIMITS.svgElements, (i) => `<path d="M${place(i).join(' ')}h.9"/>`).join('\n')),
  ],
];

const chosen = process.argv.slice(3);
const folder = mkdtempSync(join(tmpdir(), 'cellwright-'));
try {
  writeFileSync(join(folder, 'small.json'), JSON.stringify(tower({})));
  writeFileSync(join(folder, 'point.csv'), '1,1\n');
  for (const [name, command, make] of CASES.filter(
    ([name]) => chosen.length === 0 || chosen.includes(name),
  )) {
    writeFileSync(join(folder, name), make());
    const { status, stderr, peakMb } = cappedCellwright(
      folder,
      HEAP_MB,
      command.replace('{}', name).split(' '),
    );
    console.log(
      `${name}: ${Math.round(peakMb)} MB${status === 0 ? '' : `, exit ${status}: ${stderr.slice(0, 300)}`}`,
    );
    rmSync(join(folder, name));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
