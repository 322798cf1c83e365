import { expect } from '@playwright/test';
import { test, type Planner } from './support/planner';

const firstFloor = async (planner: Planner) => (await planner.saved()).floors[0];
const lengths = ({ walls }) =>
  walls.map(({ from, to }) => Number(Math.hypot(to[0] - from[0], to[1] - from[1]).toFixed(3)));

/** A blank sheet with a 20 x 12 m room whose lower left corner is at (5, 5), and the grid on. */
async function startWithRoom(planner: Planner) {
  await planner.startBlank();
  await planner.keys('g', 'r');
  await planner.click([5, 5]);
  await planner.hover([9, 9]);
  await planner.page.keyboard.type('20x12');
  await planner.keys('Enter', 'Escape');
}

test('walls are drawn with snapping and typed lengths, one undo step a gesture', async ({
  planner,
  page,
}) => {
  await startWithRoom(planner);
  await planner.keys('g', 'w');
  await planner.click([15.1, 5.1]);
  await planner.hover([15.1, 9]);
  await page.keyboard.type('4,25');
  await planner.keys('Enter');
  await planner.click([19, 12], [21, 14]);
  await planner.keys('Backspace', 'Backspace');
  await planner.click([24.9, 9.3]);
  await planner.keys('Escape');
  expect((await firstFloor(planner)).walls.slice(4)).toMatchObject([
    { from: [15, 5], to: [15, 9.25] },
    { from: [15, 9.25], to: [25, 9.25] },
  ]);

  await planner.press('Undo');
  expect(lengths(await firstFloor(planner))).toEqual([20, 12, 20, 12]);
  await planner.keys('d');
  await planner.click([10, 5]);
  await planner.keys('i');
  await planner.click([25, 10]);
  const { walls } = await firstFloor(planner);
  expect(walls.map(({ material }) => material).filter((material) => material !== 'plasterboard')).toEqual([
    'wood-door',
    'glass',
  ]);
  expect(lengths({ walls })).toEqual(expect.arrayContaining([0.9, 1.5]));
  expect(lengths({ walls }).reduce((a, b) => a + b)).toBeCloseTo(64, 2);
});

test('corners are dragged, walls split and joined, and Escape cancels a drag', async ({ planner }) => {
  await startWithRoom(planner);
  await planner.click([12, 5]);
  await planner.drag([25, 5], [28, 3], () => planner.keys('Escape'));
  expect(lengths(await firstFloor(planner))).toEqual([20, 12, 20, 12]);
  await planner.drag([25, 5], [30, 5]);
  expect(lengths(await firstFloor(planner))).toEqual([25, 13, 20, 12]);

  await planner.doubleClick([12, 17]);
  expect((await firstFloor(planner)).walls).toHaveLength(5);
  await planner.drag([3, 19], [27, 15]);
  await planner.field('Material').selectOption({ label: 'Brick (5.1 dB)' });
  expect((await firstFloor(planner)).walls.filter(({ material }) => material === 'brick')).toHaveLength(2);
  await planner.press('Join');
  expect(lengths(await firstFloor(planner))).toEqual([25, 13, 12, 20]);
});

test('cells are turned, nudged and edited together, and the table follows the selection', async ({
  planner,
  page,
}) => {
  await planner.startBlank();
  await planner.keys('c');
  await planner.click([10, 10], [20, 10], [30, 15]);
  await planner.keys('Escape');
  await planner.click([20, 10]);
  const [scale] = await planner.view();
  await planner.drag([20, 10 + 38 / scale], [26, 10]);
  await expect(planner.field('Azimuth')).toHaveValue('90');
  await planner.keys('ArrowRight', 'ArrowRight', 'Shift+ArrowUp');
  expect([
    Number(await planner.field('x').inputValue()),
    Number(await planner.field('y').inputValue()),
  ]).toEqual([expect.closeTo(20.2, 1), expect.closeTo(11, 1)]);
  await planner.keys('ControlOrMeta+z');
  expect(Number(await planner.field('x').inputValue())).toBeCloseTo(20, 1);

  await page.keyboard.down('Shift');
  await planner.click([10, 10]);
  await page.keyboard.up('Shift');
  await planner.type('Power', '17');
  await planner.press('Cell table');
  const table = page.getByRole('region', { name: 'Cell table' });
  await expect(table.getByRole('checkbox', { checked: true })).toHaveCount(2);
  await planner.press('Power', table);
  await planner.press('Power', table);
  await expect(table.getByRole('textbox').first()).toHaveValue('Cell 3');
  await planner.type('Height of Cell 3', '2,4', table);
  await expect(planner.field('Name')).toHaveValue('Cell 3');
  expect((await firstFloor(planner)).cells).toMatchObject([
    { powerDbm: 17 },
    { powerDbm: 17, azimuthDeg: 90 },
    { powerDbm: 24, heightM: 2.4 },
  ]);

  await planner.choose('Settings and data', 'Feet');
  await expect(planner.field('Height')).toHaveValue('7.874');
  await planner.type('Height', '9');
  expect((await firstFloor(planner)).cells[2].heightM).toBeCloseTo(2.7432, 9);
});

test('floors are added, filled by pasting, lined up and reordered', async ({ planner }) => {
  await startWithRoom(planner);
  await planner.keys('ControlOrMeta+a', 'ControlOrMeta+c');
  await planner.choose('Floors', 'Add a floor on top');
  await planner.keys('ControlOrMeta+v', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowUp');
  expect((await planner.saved()).floors[1]).toMatchObject({
    elevationM: 3,
    walls: expect.arrayContaining([expect.objectContaining({ from: [7, 6] })]),
  });

  await planner.choose('Floors', /^Align with the floor below/);
  await planner.click([7, 6], [5, 5], [27, 18], [25, 17]);
  expect((await planner.saved()).floors[1].walls[0].from).toEqual([
    expect.closeTo(5, 9),
    expect.closeTo(5, 9),
  ]);
  await planner.choose('Floors', 'Duplicate this floor');
  await planner.choose('Floors', 'Move this floor down');
  expect((await planner.saved()).floors.map(({ name, elevationM }) => `${name} ${elevationM}`)).toEqual([
    'Ground floor 0',
    'Floor 1 6',
    'Floor 2 3',
  ]);
  await planner.choose('Floors', 'Delete this floor');
  await planner.press('Undo');
  expect((await planner.saved()).floors).toHaveLength(3);
});

test('obstacles shade the map, areas and notes are kept, and locked layers cannot be picked', async ({
  planner,
  page,
}) => {
  await startWithRoom(planner);
  await planner.keys('c');
  await planner.click([8, 11]);
  await planner.keys('Escape');
  const rsrpAt = async (at: [number, number]) => {
    await planner.hover(at);
    await expect(planner.field('At the pointer', page)).toContainText('dBm');
    return Number((await planner.field('At the pointer', page).innerText()).match(/−(\d+) dBm/)![1]) * -1;
  };
  const clear = await rsrpAt([20, 11]);
  await planner.keys('b');
  await planner.drag([12, 9], [15, 13]);
  await planner.type('Loss', '5');
  await expect.poll(async () => Math.abs(clear - 15 - (await rsrpAt([20, 11])))).toBeLessThanOrEqual(1);

  await planner.press('Excluded area');
  await planner.click([17, 6], [23, 6], [23, 9], [17, 6]);
  await planner.press('Floor opening');
  await planner.drag([17, 13], [22, 16]);
  await planner.press('Note');
  await planner.click([7, 15]);
  await page.keyboard.type('Ask about <power> here');
  await planner.press('Select');
  expect(await firstFloor(planner)).toMatchObject({
    exclusions: [
      {
        polygon: [
          [17, 6],
          [23, 6],
          [23, 9],
        ],
      },
    ],
    openings: [{ name: 'Floor opening 1' }],
    notes: [{ text: 'Ask about <power> here' }],
  });

  await planner.press('Layers');
  await planner.press('Lock walls');
  await planner.press('Hide cells');
  await planner.keys('Escape', 'ControlOrMeta+a', 'Delete');
  expect(await firstFloor(planner)).toMatchObject({
    walls: { length: 4 },
    cells: { length: 1 },
    obstacles: [],
    notes: [],
  });
  await planner.keys('?');
  await expect(page.getByRole('dialog', { name: 'Shortcuts' })).toContainText('Ruler');
});

test.describe('on a high-density screen with a trackpad', () => {
  test.use({ deviceScaleFactor: 2 });

  test('the canvas has every pixel, two fingers pan, a pinch zooms, and the ruler measures', async ({
    planner,
    page,
  }) => {
    await planner.openExample();
    expect(
      await planner.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.width / canvas.clientWidth),
    ).toBe(2);
    const [scale, , , , x, y] = await planner.view();
    await planner.canvas.dispatchEvent('wheel', { deltaX: 12, deltaY: 7 });
    expect(await planner.view()).toEqual([
      scale,
      0,
      0,
      -scale,
      expect.closeTo(x - 12, 6),
      expect.closeTo(y - 7, 6),
    ]);
    await planner.canvas.dispatchEvent('wheel', { deltaY: -10, ctrlKey: true, clientX: 500, clientY: 300 });
    expect((await planner.view())[0] / scale).toBeCloseTo(1.105, 2);

    await page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
        document.body.dataset.drawn += `|${text}`;
        fillText.call(this, text, ...rest);
      };
    });
    await planner.press('Ruler');
    await planner.click([20, 14], [40, 26]);
    await expect(page.locator('body')).toHaveAttribute('data-drawn', /\|23\.32 m/);
  });
});
