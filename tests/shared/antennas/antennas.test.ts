import { describe, expect, test } from 'vitest';
import { readMsi } from '@main/formats/msi/read';
import { fromPattern, peakDirection } from '@shared/antennas/antennas';
import { msiText, prober } from '../../support/radio';
import { smallScenario } from '../../support/scenarios';
import { hasSharedData, sharedFile } from '../../support/shared-data';

const read = (text: string | Uint8Array) =>
  readMsi({ name: 'a.msi', bytes: typeof text === 'string' ? Buffer.from(text) : text });
const skew = { ...read(msiText()).pattern, id: 'skew' };

/** The link from a cell at the origin of a 12 m high hall to a point. */
function link(cell: object, x: number, y: number, antennas = [skew]) {
  const scenario = smallScenario(
    { heightM: 12, walls: [], cells: [{ at: [0, 0], heightM: 1.5, ...cell }] },
    { antennas },
  );
  return prober(scenario)(x, y).links[0];
}

describe('on the plan', () => {
  const panel = { antenna: '3gpp-element' };

  test('azimuth runs clockwise from the top', () => {
    const gains = (azimuthDeg: number) =>
      [
        [0, 9],
        [9, 0],
        [0, -9],
        [-9, 0],
      ].map(([x, y]) => Math.round(link({ ...panel, azimuthDeg }, x, y).gainDbi));
    expect([gains(0), gains(90)]).toEqual([
      [8, -15, -22, -15],
      [-15, 8, -15, -22],
    ]);
  });

  test('downtilt brings the beam in, and height moves it out', () => {
    const brightestM = (cell: object) =>
      Array.from({ length: 80 }, (_, i) => i + 1).reduce((best, y) =>
        link({ ...panel, ...cell }, 0, y).gainDbi > link({ ...panel, ...cell }, 0, best).gainDbi ? y : best,
      );
    expect(
      [
        { heightM: 6.5, tiltDeg: 45 },
        { heightM: 11.5, tiltDeg: 45 },
        { heightM: 11.5, tiltDeg: 11.31 },
      ].map(brightestM),
    ).toEqual([5, 10, 50]);
    expect(link({ ...panel, heightM: 6.5, tiltDeg: 30 }, 0, 5).rsrpDbm).toBeGreaterThan(
      link({ ...panel, heightM: 6.5, tiltDeg: -30 }, 0, 5).rsrpDbm + 10,
    );
    expect(link({ heightM: 10 }, 0, 2).rsrpDbm).toBeLessThan(link({ heightM: 3 }, 0, 2).rsrpDbm - 10);
  });

  test('a panel that faces down is strongest under itself, and an omni upside down is strongest upward', () => {
    expect(link({ ...panel, heightM: 8, mounting: 'facing-down' }, 0, 0).gainDbi).toBeCloseTo(8, 9);
    const below = (mounting: string) =>
      link({ antenna: 'ceiling-omni', heightM: 6.5, mounting }, 0, 5 * Math.sqrt(3)).gainDbi;
    expect([below('upright'), below('inverted')]).toEqual([expect.closeTo(3, 9), expect.closeTo(-9, 9)]);
  });

  test('a pattern that leans right is not mirrored, unless asked', () => {
    const sides = (antennas = [skew]) =>
      [5, -5].map((x) => link({ antenna: 'skew' }, x, 5 * Math.sqrt(3), antennas).gainDbi);
    const [right, left] = sides();
    expect(right - left).toBeGreaterThan(10);
    expect(sides([{ ...skew, mirrored: true }])).toEqual(
      [left, right].map((gain) => expect.closeTo(gain, 9)),
    );
  });

  test('a cell type gives what the cell leaves out', () => {
    const { floors } = smallScenario({
      cells: [
        { at: [0, 0], type: 'hall-4' },
        { at: [9, 0], type: 'home', powerDbm: 11 },
      ],
    });
    expect(floors[0].cells).toMatchObject([
      { powerDbm: 30, txAntennas: 4, antenna: '3gpp-element' },
      { powerDbm: 11, txAntennas: 2 },
    ]);
  });
});

describe('an MSI file', () => {
  test('of a tilted beam gives its vertical cut straight ahead, and one gain straight down', () => {
    const antenna = fromPattern({
      ...skew,
      horizontalDb: skew.horizontalDb.map((_, i) => skew.horizontalDb[(i + 30) % 360]),
    });
    expect([0, 10, 40, -20].map((down) => antenna.gainDbi(0, down))).toEqual(
      [0, 10, 40, 340].map((index) => expect.closeTo(7.15 - skew.verticalDb[index], 9)),
    );
    expect(antenna.gainDbi(77, 90)).toBeCloseTo(antenna.gainDbi(-140, 90), 9);
    expect(peakDirection(skew)).toEqual({ azimuthDeg: 30, downtiltDeg: 10 });
  });

  test('of a squinting beam gives its horizontal cut on the horizon, even with a flat vertical cut', () => {
    const antenna = fromPattern({ ...skew, verticalDb: Array(360).fill(0) });
    expect([0, 30, 90, 180, -60].map((right) => antenna.gainDbi(right, 0))).toEqual(
      [0, 30, 90, 180, 300].map((index) => expect.closeTo(7.15 - skew.horizontalDb[index], 9)),
    );
  });

  test.each([
    ['in UTF-16 with CRLF', Buffer.from(`\ufeff${msiText().replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['with tabs and decimal commas', msiText().replaceAll(' ', '\t').replaceAll('.', ',')],
    [
      'in lower case, in dBi and GHz, without the NAME keyword',
      msiText('Skew\nfrequency 3.5 GHz\ngain 7.15 dBi').replace('HORIZONTAL', 'Horizontal'),
    ],
    ['with gains in place of attenuations', msiText().replace(/^(\d+) /gm, '$1 -')],
  ])('reads the same %s', (_name, text) => {
    expect({ ...read(text).pattern, id: 'skew' }).toEqual(skew);
  });

  test.each([
    ['NAME a\nGAIN 1', /a\.msi: there is no HORIZONTAL cut/],
    [msiText().slice(0, -900), /VERTICAL cut has no values after \d+°/],
    [msiText('NAME a'), /no GAIN/],
    [msiText().replace('\n12 ', '\n12 x'), /line 18: "12 x/],
  ])('that is faulty is refused with the cause (%#)', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test.skipIf(!hasSharedData).each([
    ['80010465_0791_x_co.msi', 5.25, 0, 2],
    ['B800A065-18-4E.pln', 15.75, 3, 4],
    ['LTE-L_1960MHz_P1.txt', 3.43, 311, 20],
    ['anonymous.msi', 9.84, null, 0],
  ])('%s peaks at %d dBi, %s° and %d° down', (name, gainDbi, azimuthDeg, downtiltDeg) => {
    const pattern = { ...readMsi(sharedFile(`antennas/${name}`)).pattern, id: 'a' };
    expect(pattern.gainDbi).toBeCloseTo(gainDbi, 6);
    // A flat top has several equal peaks, so the listed angle must be as strong as ours.
    const peak = peakDirection(pattern);
    expect(pattern.verticalDb[downtiltDeg]).toBe(
      Math.min(...pattern.verticalDb.slice(0, 91), ...pattern.verticalDb.slice(270)),
    );
    expect(Math.abs(peak.downtiltDeg - downtiltDeg)).toBeLessThanOrEqual(1);
    if (azimuthDeg === null) expect(Math.max(...pattern.horizontalDb)).toBeLessThan(3);
    else
      expect([pattern.horizontalDb[azimuthDeg], Math.abs(peak.azimuthDeg - azimuthDeg) <= 2]).toEqual([
        Math.min(...pattern.horizontalDb),
        true,
      ]);
  });
});
