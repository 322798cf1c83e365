import { unescape } from 'node:querystring';
import { METRES_PER_UNIT } from '@shared/features/importing/preview';
import type { Point } from '@shared/geometry/point';
import type { Findings } from '../building/findings';
import { baseName, type Zip } from '../bytes/zip';
import { emptyPlan, planImage, type Plan } from '../wifi-project/project';
import type * as records from './records';

/** A floor with its record. `units` gives the length of a pixel, a metre and a foot in the plan's own unit. */
export interface FloorPlan {
  plan: Plan;
  record: records.Floorplan;
  units: Partial<Record<records.Unit, number>>;
}

function imageReader(uri: string, zip: Zip | null): (() => Uint8Array) | undefined {
  if (/^data:[^,]*;base64,/.test(uri))
    return () => new Uint8Array(Buffer.from(uri.slice(uri.indexOf(',') + 1), 'base64'));
  // Some writers escape the name and some do not. A web address is never fetched.
  const comparablePath = (path: string): string => `/${path.replaceAll('\\', '/').normalize().toLowerCase()}`;
  const paths = [uri, unescape(uri)].map((path) => comparablePath(path.replace(/^file:\/*/i, '')));
  const name = [...paths, ...paths.map((path) => `/${baseName(path)}`)]
    .map((path) => zip?.names.find((each) => comparablePath(each).endsWith(path)))
    .find(Boolean);
  return zip && name ? () => zip.read(name) : undefined;
}

export function readFloorPlan(
  record: records.Floorplan,
  index: number,
  zip: Zip | null,
  findings: Findings,
): FloorPlan[] {
  const name = record.name || `Floor ${index + 1}`;
  const { map_uri: uri } = record;
  const image = uri ? planImage(`picture-${index + 1}`, name, imageReader(uri, zip), findings) : undefined;
  const [pixels, metres, feet] = ['pixels', 'meters', 'feet'].map((unit) =>
    record.dimensions?.find((each) => each.unit === unit && each.width && each.length),
  );
  const inMetres = (key: 'width' | 'length' | 'height'): number | undefined =>
    metres?.[key] ?? (feet?.[key] && feet[key] * METRES_PER_UNIT.ft);
  const widthM = inMetres('width');
  const width = pixels?.width ?? image?.widthPx ?? metres?.width ?? feet?.width;
  const length = pixels?.length ?? image?.heightPx ?? metres?.length ?? feet?.length;
  if (!width || !length) {
    findings.skip('floor plans', 'have neither dimensions nor a picture');
    return [];
  }
  if (record.rotation)
    findings.warn(`"${name}" is shown as its picture is stored, and not turned by ${record.rotation}°.`);
  const metresPerUnit = widthM && widthM / width;
  const ceilingM = inMetres('height') ?? (metresPerUnit && pixels?.height && pixels.height * metresPerUnit);
  const units = {
    pixels: pixels || image ? 1 : undefined,
    meters: metresPerUnit && 1 / metresPerUnit,
    feet: metresPerUnit && METRES_PER_UNIT.ft / metresPerUnit,
  };
  return [{ plan: { ...emptyPlan(name, width, length), image, metresPerUnit, ceilingM }, record, units }];
}

/** Hamina gives each point once per unit, all in one list, so only one unit's entries are taken. */
export function pointsOf(coordinates: records.Coordinate[], { units }: FloorPlan): Point[] {
  const lists = Object.entries(units).map(([unit, scale]) =>
    coordinates.flatMap(({ coordinate_xyz: at }): Point[] =>
      scale && at?.unit === unit ? [[at.x * scale, at.y * scale]] : [],
    ),
  );
  return lists.reduce((longest, list) => (list.length > longest.length ? list : longest));
}
