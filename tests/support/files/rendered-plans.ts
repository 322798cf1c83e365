import { decode, encode } from 'jpeg-js';
import { apply, similarity } from '@shared/geometry/affine';
import { boundingBox } from '@shared/geometry/box';
import { between, distance, distanceToSegment } from '@shared/geometry/point';
import { randomStream } from '@shared/maths/random';

/** Floor plans drawn from known walls, with all else that a real plan has on it. Shares no drawing code with the detector. */

// Letters as polylines on a grid of 2 by 4.
const GLYPHS = [
  '001420 0222',
  '00042423020200',
  '24040020',
  '24040020 0212',
  '0004 2024 0222',
  '0400 0020',
  '00042024',
  '0004242000',
  '0004242202 1220',
  '240402222000',
  '0424 1410',
  '04002024',
  '0004122420',
];

export function blankPicture(widthPx, heightPx, paper = 255) {
  const grey = new Uint8Array(widthPx * heightPx).fill(paper);
  /** Smoothed at the edges. The ends reach `capPx` past the points. */
  function line(from, to, thicknessPx, ink = 0, capPx = thicknessPx / 2) {
    const length = distance(from, to);
    const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const pad = thicknessPx + 1;
    const { minX, minY, maxX, maxY } = boundingBox([from, to])!;
    for (let y = Math.max(0, Math.floor(minY - pad)); y < Math.min(heightPx, maxY + pad); y++) {
      for (let x = Math.max(0, Math.floor(minX - pad)); x < Math.min(widthPx, maxX + pad); x++) {
        const [px, py] = [x + 0.5 - from[0], y + 0.5 - from[1]];
        const along = px * dx + py * dy;
        const cover = Math.min(
          1,
          thicknessPx,
          0.5 + thicknessPx / 2 - Math.abs(py * dx - px * dy),
          0.5 + capPx + Math.min(along, length - along),
        );
        if (cover > 0) grey[y * widthPx + x] += cover * Math.min(0, ink - grey[y * widthPx + x]);
      }
    }
  }
  function raster(shade = (level, _x, _y) => level) {
    const rgba = new Uint8ClampedArray(4 * grey.length).fill(255);
    for (let i = 0; i < grey.length; i++)
      rgba[4 * i] = rgba[4 * i + 1] = rgba[4 * i + 2] = shade(grey[i], i % widthPx, Math.floor(i / widthPx));
    return {
      widthPx,
      heightPx,
      rgba: new Uint8Array(rgba.buffer),
      offsetOf: (x, y) => 4 * (y * widthPx + x),
    };
  }
  return { line, raster };
}

/** In metres: the solid stretches of wall, the squares that fill their corners, and the lines that are not walls, each with its pen. */
function layout(seed) {
  const { uniform } = randomStream('layout', seed);
  const within = (low, high) => low + uniform() * (high - low);
  const [width, height] = [within(18, 42), within(12, 26)];
  const [outerM, innerM] = [within(0.2, 0.45), within(0.1, 0.18)];
  const [walls, joints, clutter] = [[], [], []];
  const draw = (points, penM = 0) =>
    points.slice(1).forEach((to, i) => clutter.push({ from: points[i], to, penM }));
  const arc = ([x, y], radius, start, sweep) =>
    Array.from({ length: 13 }, (_, i) => [
      x + radius * Math.cos(start + (sweep * i) / 12),
      y + radius * Math.sin(start + (sweep * i) / 12),
    ]);
  const box = (x, y, w, h, penM = 0) =>
    draw(
      [
        [x, y],
        [x + w, y],
        [x + w, y + h],
        [x, y + h],
        [x, y],
      ],
      penM,
    );
  const write = (x, y, sizeM, letters, weight) => {
    for (let i = 0; i < letters; i++) {
      for (const stroke of GLYPHS[Math.floor(uniform() * GLYPHS.length)].split(' '))
        draw(
          stroke.match(/../g)!.map(([u, v]) => [x + sizeM * (0.8 * i + u / 4), y - (sizeM * v) / 4]),
          weight * sizeM,
        );
    }
  };
  function wall(from, to, thicknessM, kind) {
    const length = distance(from, to);
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const at = (along, aside = 0) => apply(similarity(1, (angle * 180) / Math.PI, from), [along, aside]);
    for (const end of [0, length])
      joints.push({ from: at(end - thicknessM / 2), to: at(end + thicknessM / 2), thicknessM });
    let done = 0;
    for (
      let start = within(0.6, 3);
      start + 2.2 < length;
      start = done + within(kind === 'window' ? 0.8 : 3, 6)
    ) {
      walls.push({ from: at(done), to: at(start), thicknessM });
      done = start + (kind === 'window' ? within(1, 1.8) : 0.9);
      if (kind === 'window')
        for (const aside of [-0.5, 0, 0.5])
          draw([at(start, aside * thicknessM), at(done, aside * thicknessM)]);
      else draw([at(start), ...arc(at(start), 0.9, angle + Math.PI / 2, -Math.PI / 2)]);
    }
    walls.push({ from: at(done), to, thicknessM });
  }
  function furnish(x, y, w, h) {
    write(x + 0.5, y + h / 2, within(0.2, 0.45), Math.min(9, Math.floor(2 * w - 2)), within(0.08, 0.2));
    for (let i = 0; i < (w * h) / 8; i++) {
      const [u, v, kind] = [x + within(0.1, w - 1.9), y + within(0.1, h - 1.5), uniform()];
      if (kind < 0.55) box(u, v, 1.6, 0.8, within(0, 0.04));
      if (kind < 0.8) draw(arc([u + 0.8, v + 1.1], 0.25, 0, 2 * Math.PI));
      else if (kind < 0.9)
        draw(
          [
            [u + 0.3, v + 0.3],
            [u + 0.31, v + 0.3],
          ],
          within(0.3, 0.5),
        );
      else for (let tread = 0; tread < 6; tread++) box(u + 0.28 * tread, v, 0.28, 1.2);
    }
  }
  function divide(x, y, w, h) {
    if (Math.max(w, h) < within(6, 11)) return furnish(x, y, w, h);
    const [share, thicknessM] = [within(0.4, 0.6), uniform() < 0.2 ? outerM : innerM];
    const [cutX, cutY] = w > h ? [share * w, 0] : [0, share * h];
    wall([x + cutX, y + cutY], [x + (cutX || w), y + (cutY || h)], thicknessM, 'door');
    divide(x, y, cutX || w, cutY || h);
    divide(x + cutX, y + cutY, w - cutX, h - cutY);
  }
  divide(0, 0, width, height);
  // One end of the building is a wedge or a round bay.
  const shell = [
    [width, height],
    [0, height],
    [0, 0],
    [width, 0],
    [width, height],
  ];
  shell.slice(1).forEach((to, i) => wall(shell[i], to, outerM, 'window'));
  const bay =
    uniform() < 0.5
      ? [
          [width, 0],
          [width + within(3, 7), within(0.2, 0.8) * height],
          [width, height],
        ]
      : arc([width, height / 2], height / 3, -Math.PI / 2, Math.PI);
  bay.slice(1).forEach((to, i) => wall(bay[i], to, outerM, 'window'));
  write(0, height + 2.5, within(0.6, 1), 14, 0.17);
  for (const y of [-1.2, -1.9])
    draw([
      [0, y],
      [width, y],
    ]);
  for (let x = 0; x < width; x += 6)
    draw([
      [x, -2.2],
      [x, height + 1],
    ]);
  return { walls, joints, clutter };
}

export function renderPlan(seed, scale?) {
  const { walls, joints, clutter } = layout(seed);
  const { uniform, normal } = randomStream('picture', seed);
  const metresPerPixel = scale ?? 0.012 + 0.023 * uniform();
  const turn = similarity(1 / metresPerPixel, [0, 0, 4 * uniform() - 2, 360 * uniform()][seed % 4], [0, 0]);
  const box = boundingBox(
    [...walls, ...clutter].flatMap(({ from, to }) => [apply(turn, from), apply(turn, to)]),
  )!;
  const place = (point) => apply([...turn.slice(0, 4), 30 - box.minX, 30 - box.minY], point);
  const picture = blankPicture(
    Math.ceil(box.maxX - box.minX + 60),
    Math.ceil(box.maxY - box.minY + 60),
    225 + 30 * uniform(),
  );
  const [hairlinePx, wallInk, noise, dimming] = [
    1 + 0.6 * uniform(),
    100 * uniform(),
    14 * uniform(),
    0.25 * uniform(),
  ];
  for (const { from, to, penM } of clutter)
    picture.line(place(from), place(to), Math.max(hairlinePx, penM / metresPerPixel), 20);
  const truth = walls.map(({ from, to, thicknessM }) => ({
    from: place(from),
    to: place(to),
    thicknessPx: thicknessM / metresPerPixel,
  }));
  for (const { from, to, thicknessPx } of truth) picture.line(from, to, thicknessPx, wallInk, 0);
  for (const { from, to, thicknessM } of joints)
    picture.line(place(from), place(to), thicknessM / metresPerPixel, wallInk, 0);
  const grain = Float32Array.from({ length: 65_521 }, normal);
  let count = 0;
  const raster = picture.raster(
    (level, x) => level * (1 - (dimming * x) / (box.maxX - box.minX)) + noise * grain[count++ % grain.length],
  );
  if (scale === undefined) {
    const jpeg = encode(
      { width: raster.widthPx, height: raster.heightPx, data: raster.rgba },
      Math.round(30 + 55 * uniform()),
    );
    raster.rgba = decode(jpeg.data, { useTArray: true }).data;
  }
  return { raster, metresPerPixel, truth };
}

const TOLERANCE_M = 0.1;
const TOLERANCE_SINE = Math.sin((15 * Math.PI) / 180);

/** Lengths in metres. Each stretch of a true wall can be matched once, so a wall found twice is half wrong. */
export function score(found, truth, metresPerPixel) {
  const stepPx = 0.05 / metresPerPixel;
  const samples = (walls) =>
    walls.flatMap(({ from, to }) => {
      const count = Math.ceil(distance(from, to) / stepPx);
      const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
      return Array.from({ length: count }, (_, i) => ({
        at: between(from, to, (i + 0.5) / count),
        heading,
        metres: (distance(from, to) * metresPerPixel) / count,
      }));
    });
  const sum = (list) => list.reduce((total, { metres }) => total + metres, 0);
  const near = (list, walls) =>
    list.filter(({ at, heading }) =>
      walls.some(
        ({ from, to }) =>
          distanceToSegment(at, from, to) * metresPerPixel <= TOLERANCE_M &&
          Math.abs(Math.sin(heading - Math.atan2(to[1] - from[1], to[0] - from[0]))) <= TOLERANCE_SINE,
      ),
    );
  const [proposed, wanted] = [samples(found), samples(truth)];
  const matchedM = Math.min(sum(near(proposed, truth)), sum(near(wanted, found)));
  return { matchedM, foundM: sum(proposed), trueM: sum(wanted) };
}
