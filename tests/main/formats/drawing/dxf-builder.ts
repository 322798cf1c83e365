/** Writes small DXF files for tests. A tag list is a group code, its value, the next code and so on. */
export type Tags = (string | number)[];
type Point = readonly number[];

const INSUNITS = { none: 0, in: 1, ft: 2, mm: 4, cm: 5, m: 6 };
/** Seen from below, as CAD programs leave what they have mirrored. */
export const UPSIDE_DOWN: Tags = [210, 0, 220, 0, 230, -1];

export function entity(type: string, layer: string, ...tags: Tags): Tags {
  return [0, type, 8, layer, ...tags];
}

export function line(layer: string, from: Point, to: Point, ...more: Tags) {
  return entity('LINE', layer, 10, from[0], 20, from[1], 11, to[0], 21, to[1], ...more);
}

/** A third number in a point is the bulge of the side that follows it. */
export function polyline(layer: string, points: Point[], closed = false, ...more: Tags) {
  const vertices = points.flatMap(([x, y, bulge]) => [10, x, 20, y, ...(bulge ? [42, bulge] : [])]);
  return entity('LWPOLYLINE', layer, 90, points.length, 70, closed ? 1 : 0).concat(vertices, more);
}

export function rectangle(layer: string, x0: number, y0: number, x1: number, y1: number, ...more: Tags) {
  return polyline(
    layer,
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    true,
    ...more,
  );
}

export function arc(
  layer: string,
  [x, y]: Point,
  radius: number,
  startDeg: number,
  endDeg: number,
  ...more: Tags
) {
  return entity('ARC', layer, 10, x, 20, y, 40, radius, 50, startDeg, 51, endDeg, ...more);
}

export function text(layer: string, [x, y]: Point, size: number, words: string) {
  return entity('TEXT', layer, 10, x, 20, y, 40, size, 1, words);
}

export function insert(layer: string, block: string, [x, y]: Point, ...more: Tags) {
  return entity('INSERT', layer, 2, block, 10, x, 20, y, ...more);
}

export interface Drawing {
  entities: Tags[];
  units?: keyof typeof INSUNITS;
  version?: string;
  codePage?: string;
  layers?: { name: string; frozen?: boolean; off?: boolean }[];
  blocks?: { name: string; base?: Point; entities: Tags[] }[];
}

function dxfTags({
  entities,
  units = 'm',
  version = 'AC1015',
  codePage = 'ANSI_1252',
  layers = [],
  blocks = [],
}: Drawing): Tags {
  const section = (name: string, body: Tags[]) => [[0, 'SECTION', 2, name], ...body, [0, 'ENDSEC']].flat();
  return [
    section('HEADER', [
      [9, '$ACADVER', 1, version, 9, '$DWGCODEPAGE', 3, codePage, 9, '$INSUNITS', 70, INSUNITS[units]],
    ]),
    section('TABLES', [
      [0, 'TABLE', 2, 'LAYER'],
      ...layers.map(({ name, frozen, off }) => [0, 'LAYER', 2, name, 70, frozen ? 1 : 0, 62, off ? -7 : 7]),
      [0, 'ENDTAB'],
    ]),
    section(
      'BLOCKS',
      blocks.flatMap(({ name, base = [0, 0], entities }) => [
        [0, 'BLOCK', 2, name, 10, base[0], 20, base[1]],
        ...entities,
        [0, 'ENDBLK'],
      ]),
    ),
    section('ENTITIES', entities),
    [0, 'EOF'],
  ].flat();
}

export function dxfText(drawing: Drawing) {
  return `${dxfTags(drawing).join('\n')}\n`;
}

export function dxfFile(drawing: Drawing, name = 'plan.dxf') {
  return { name, bytes: new TextEncoder().encode(dxfText(drawing)) };
}

/** Knows the types of only the group codes that this builder writes. */
export function binaryDxfFile(drawing: Drawing, name = 'plan.dxf') {
  const int16 = (value: number) => Buffer.from(Int16Array.of(value).buffer);
  const parts = dxfTags(drawing).map((value, i, tags) => {
    const code = Number(tags[i - 1]);
    if (i % 2 === 0 || (code >= 60 && code < 80)) return int16(Number(value));
    if (code < 10) return Buffer.from(`${value}\0`, 'latin1');
    return Buffer.from((code === 90 ? Int32Array : Float64Array).of(Number(value)).buffer);
  });
  return {
    name,
    bytes: new Uint8Array(Buffer.concat([Buffer.from('AutoCAD Binary DXF\r\n\x1a\0'), ...parts])),
  };
}
