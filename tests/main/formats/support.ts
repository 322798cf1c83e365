import { strToU8, zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { InputError } from '@shared/base/errors';
import { distance, distanceToSegment } from '@shared/geometry/point';
import { edges } from '@shared/geometry/polygon';
import { randomStream } from '@shared/maths/random';

/** Its long leg runs along +x and its short one along +y, so no turn makes it its own mirror image. */
export const L_SHAPE = [
  [0, 0],
  [20, 0],
  [20, 5],
  [6, 5],
  [6, 12],
  [0, 12],
];
export const L_SIDES = edges(L_SHAPE);

export function file(content, name = 'plan') {
  return { name, bytes: typeof content === 'string' ? strToU8(content) : new Uint8Array(content) };
}

/** Bytes go in as they are, and anything else as JSON. */
export function zipOf(entries) {
  const packed = Object.entries(entries)
    .filter(([, content]) => content !== undefined)
    .map(([name, content]) => [
      name,
      content instanceof Uint8Array ? content : strToU8(JSON.stringify(content)),
    ]);
  return file(zipSync(Object.fromEntries(packed), { mtime: new Date(2020, 0, 1) }));
}

/** A white picture with black pixels at `dots`. */
export function png(width, height, dots = []) {
  const picture = new PNG({ width, height });
  picture.data.fill(255);
  for (const [x, y] of dots) picture.data.fill(0, 4 * (y * width + x), 4 * (y * width + x) + 3);
  return new Uint8Array(PNG.sync.write(picture));
}

export function totalLength(walls) {
  return walls.reduce((sum, { from, to }) => sum + distance(from, to), 0);
}

export function expectNear(point, wanted, tolerance = 1e-4) {
  expect(distance(point, wanted), `${point} should be ${wanted}`).toBeLessThan(tolerance);
}

export function expectSides(walls, sides, tolerance = 1e-4) {
  const away = ({ from, to }, [a, b]) =>
    Math.min(Math.max(distance(from, a), distance(to, b)), Math.max(distance(from, b), distance(to, a)));
  expect(walls, JSON.stringify(walls)).toHaveLength(sides.length);
  for (const side of sides)
    expect(Math.min(...walls.map((wall) => away(wall, side))), `side ${side}`).toBeLessThan(tolerance);
}

/** The ends that meet no other wall. */
export function looseEnds(walls) {
  return walls.flatMap((wall) =>
    [wall.from, wall.to].filter(
      (end) => !walls.some((other) => other !== wall && distanceToSegment(end, other.from, other.to) < 1e-6),
    ),
  );
}

/**
 * With these seeds every mutator returns its input unchanged. There are twelve because tests choose among their
 * originals by the seed's remainder after division by 2, 3 or 4.
 */
const UNMUTATED_SEEDS = Array.from({ length: 12 }, (_, i) => 1e9 + i);

function picker(seed) {
  const { uniform } = randomStream('mutation', seed);
  return (count) => Math.floor(uniform() * count);
}

export function mutateBytes(original, seed) {
  if (UNMUTATED_SEEDS.includes(seed)) return Uint8Array.from(original);
  const pick = picker(seed);
  const bytes = Uint8Array.from(original);
  for (let count = 1 + pick(4); count > 0; count--)
    bytes[pick(bytes.length)] = pick(2) ? pick(256) : bytes[pick(bytes.length)];
  return pick(6) === 0 ? bytes.slice(0, pick(bytes.length)) : bytes;
}

const ODD_NUMBERS = ['0', '-1', '1e308', '1e12', '1e-300', '99999999', '0.00001', 'NaN', '', '32767'];

/** Cuts, drops, changes or repeats a part, or else swaps some of the numbers for odd ones. */
export function mutateFile(bytes: Uint8Array, seed: number) {
  if (UNMUTATED_SEEDS.includes(seed)) return Buffer.from(bytes);
  const { uniform } = randomStream('mutation', seed);
  const below = (count: number) => Math.floor(uniform() * count);
  const source = Buffer.from(bytes).toString('latin1');
  const at = below(source.length);
  const changes = [
    () => source.slice(0, at),
    () => source.slice(0, at) + source.slice(at + 1 + below(30)),
    () => source.slice(0, at) + String.fromCharCode(below(256)) + source.slice(at + 1),
    () => source.slice(0, at) + source.slice(below(source.length)),
  ];
  const oddNumbers = () =>
    source.replace(/\d+(\.\d+)?/g, (number) =>
      uniform() < 0.015 ? ODD_NUMBERS[below(ODD_NUMBERS.length)] : number,
    );
  return Buffer.from((changes[below(8)] ?? oddNumbers)(), 'latin1');
}

/** Swaps a few of the matches of `token` for others of them, or for one of `oddities`. */
export function mutateText(text, token, oddities, seed) {
  if (UNMUTATED_SEEDS.includes(seed)) return text;
  const pick = picker(seed);
  const tokens = text.match(token);
  const chosen = new Set(Array.from({ length: 1 + pick(4) }, () => pick(tokens.length)));
  let index = 0;
  return text.replace(token, (match) =>
    !chosen.has(index++) ? match : pick(2) ? oddities[pick(oddities.length)] : tokens[pick(tokens.length)],
  );
}

export function mutateJson(json, seed) {
  if (UNMUTATED_SEEDS.includes(seed)) return json;
  const pick = picker(seed);
  const oddities = [
    null,
    undefined,
    -1,
    0,
    1e308,
    -1e308,
    1e-300,
    '',
    'x',
    '__proto__',
    [],
    {},
    [null],
    true,
  ];
  const copy = structuredClone(json);
  const places = (value) =>
    value && typeof value === 'object' && !(value instanceof Uint8Array)
      ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])])
      : [];
  const all = places(copy);
  for (let count = 1 + pick(4); count > 0; count--) {
    const [parent, key] = all[pick(all.length)];
    parent[key] = structuredClone(oddities[pick(oddities.length)]);
  }
  return copy;
}

/**
 * The unmutated file must be accepted, or the mutations would never reach the reader. Each mutated file must be accepted
 * or refused with an input error, and some must be refused. Returns how many mutated files were accepted.
 * `MUTATIONS` multiplies the number of seeds.
 */
export async function expectNoCrash(seeds, read, forbiddenMessage?: RegExp) {
  for (const seed of UNMUTATED_SEEDS) {
    try {
      await read(seed);
    } catch (error) {
      throw new Error('The unmutated file was not accepted.', { cause: error });
    }
  }
  const rounds = seeds * Number(process.env.MUTATIONS ?? 1);
  let refused = 0;
  for (let seed = 0; seed < rounds; seed++) {
    try {
      await read(seed);
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed} crashed`, { cause: error });
      if (forbiddenMessage) expect(error.message, `seed ${seed}`).not.toMatch(forbiddenMessage);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
  return rounds - refused;
}
