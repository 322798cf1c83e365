import { max } from 'd3-array';
import { InputError } from '@shared/base/errors';
import { comparableName } from '@shared/features/importing/cell-list';
import { METRES_PER_UNIT, type ParsedBuilding } from '@shared/features/importing/preview';
import { polygonArea } from '@shared/geometry/polygon';
import type { FileBytes } from '@shared/protocol/api';
import { Findings } from '../building/findings';
import { statedMaterial, type MaterialDraft } from '../building/materials';
import { isRecord, readJson, readJsonFile } from '../bytes/json';
import { isZip, openZip, type Zip } from '../bytes/zip';
import { previewProject } from '../wifi-project/preview';
import { checkFloorCount, NO_AREA_LOSS, NO_FLOOR } from '../wifi-project/project';
import { readRecords } from '../wifi-project/records';
import { pointsOf, readFloorPlan, type FloorPlan } from './floor-plan';
import { findOpenIntent } from './recognise';
import * as records from './records';

/** If walls that are read as pixels make a building smaller than this, they are in another unit. */
const MIN_BUILDING_M = 2;

type Materials = Map<string | undefined, records.Material>;

const keyOf = (name?: string): string | undefined => name && comparableName(name);

/** Wall points have no unit. They are pixels by convention, unless that makes the building implausibly small. */
function wallScale(walls: records.Wall[], { plan, units, record }: FloorPlan, findings: Findings): number {
  const maxCoordinate =
    max(walls, ({ start_point: a, end_point: b }) => Math.max(0, a.x, a.y, b.x, b.y)) ?? 0;
  const side = Math.max(plan.width, plan.height);
  const isDeclared = (unit: records.Unit) => record.dimensions?.some((each) => each.unit === unit);
  const unit = (['meters', 'feet'] as const).find(
    (each) => isDeclared(each) && maxCoordinate * (units[each] ?? Infinity) <= 1.01 * side,
  );
  const isTiny =
    maxCoordinate * (plan.metresPerUnit ?? Infinity) < MIN_BUILDING_M && maxCoordinate < side / 10;
  if (!unit || !units.pixels || maxCoordinate === 0 || (isDeclared('pixels') && !isTiny)) return 1;
  findings.warn(
    `The walls of "${plan.name}" were read in ${unit}, since that fits its size better than pixels.`,
  );
  return units[unit] ?? 1;
}

function wallMaterial(
  wall: records.Wall,
  material: records.Material | undefined,
  findings: Findings,
): MaterialDraft {
  const { attenuation_flat: flatDb, attenuation_per_m: perM } = material?.rf_properties ?? {};
  const thicknessM = material?.thickness_m ?? wall.thickness;
  const lossDb = flatDb ?? (perM !== undefined && thicknessM ? perM * thicknessM : undefined);
  const colour = material?.display_color ?? wall.display_color;
  const hint = material?.itu_material_type;
  return statedMaterial({ name: wall.wall_type, lossDb, colour, hint }, findings);
}

function readWalls(floor: FloorPlan, materials: Materials, findings: Findings): void {
  const walls = readRecords(floor.record.wall_segments, records.wall, 'walls', findings);
  const scale = wallScale(walls, floor, findings);
  floor.plan.walls = walls.map((wall) => {
    const material = materials.get(keyOf(wall.wall_type));
    return {
      from: [scale * wall.start_point.x, scale * wall.start_point.y],
      to: [scale * wall.end_point.x, scale * wall.end_point.y],
      material: wallMaterial(wall, material, findings),
      bottomM: wall.bottom_height ?? material?.bottom_height,
      topM: wall.height ?? material?.top_height,
    };
  });
}

function readObstacles(floor: FloorPlan, materials: Materials, findings: Findings): void {
  const { plan, record } = floor;
  const list = record.attenuation_areas ?? record.attenuation_area;
  const areas = readRecords(list, records.attenuationArea, 'attenuation areas', findings);
  for (const { area, area_material: own } of areas) {
    const named = materials.get(keyOf(own?.name));
    const polygon = pointsOf(area.coordinates, floor);
    const { attenuation_flat: flatDb, attenuation_per_m: perM } =
      own?.rf_properties ?? named?.rf_properties ?? {};
    const sideM = Math.sqrt(polygonArea(polygon)) * (plan.metresPerUnit ?? 0);
    const lossDbPerM = perM ?? (flatDb !== undefined && sideM > 0 ? flatDb / sideM : undefined);
    if (lossDbPerM === undefined) findings.warn(NO_AREA_LOSS);
    else if (perM === undefined)
      findings.warn('The flat loss of an attenuation area was spread over its width.');
    plan.obstacles.push({
      name: own?.name,
      polygon,
      lossDbPerM,
      bottomM: own?.bottom_height ?? named?.bottom_height,
      topM: own?.top_height ?? named?.top_height,
    });
  }
}

function readAreas(floor: FloorPlan, findings: Findings): void {
  const { plan, record } = floor;
  const areas = readRecords(record.coverage_areas, records.coverageArea, 'coverage areas', findings);
  for (const { area, name, exclusion } of areas)
    (exclusion ? plan.exclusions : plan.zones).push({ name, polygon: pointsOf(area.coordinates, floor) });
  const holes = readRecords(record.holes_in_floor, records.hole, 'floor openings', findings);
  for (const { area, inverted } of holes) {
    const polygon = pointsOf(area.coordinates, floor);
    if (!inverted) plan.openings.push({ polygon });
    else if (!plan.outline) plan.outline = polygon;
    else findings.skip('outlines', 'are on a floor that has one already');
  }
  const markers = readRecords(record.reference_markers, records.marker, 'markers', findings);
  for (const { name, coordinate, reference_text: text } of markers) {
    const [at] = pointsOf([coordinate], floor);
    if (at && text) plan.notes.push({ at, text });
    else if (at && name) plan.markers.set(name, at);
    else findings.skip('markers', 'have no name or no place on the plan');
  }
  if (Array.isArray(record.closets))
    findings.skip('closets', 'do not affect the radio', record.closets.length);
}

/** Adds the access points to their floors, and returns how many the project has. */
function readAccessPoints(list: unknown, floors: FloorPlan[], findings: Findings): number {
  const points = readRecords(list, records.accessPoint, 'access points', findings);
  for (const [i, point] of points.entries()) {
    const isOnOnlyFloor = floors.length === 1 && !point.floorplan_name;
    const floor = isOnOnlyFloor
      ? floors[0]
      : (floors.find(({ plan }) => plan.name === point.floorplan_name) ??
        floors.find(({ plan }) => keyOf(plan.name) === keyOf(point.floorplan_name)));
    const coordinates = point.coordinates ?? [];
    const at = floor && pointsOf(coordinates, floor)[0];
    if (!floor || !at) {
      findings.skip('access points', !floor && point.floorplan_name ? NO_FLOOR : 'are not placed on a floor');
      continue;
    }
    const metresPer = { meters: 1, feet: METRES_PER_UNIT.ft, pixels: floor.plan.metresPerUnit ?? 0 };
    const heightsM = Object.entries(metresPer).map(
      ([unit, metres]) =>
        metres * (coordinates.find((each) => each.coordinate_xyz?.unit === unit)?.coordinate_xyz?.z ?? 0),
    );
    const orientation =
      point.antennas?.find((antenna) => antenna.orientation)?.orientation ?? point.orientation;
    floor.plan.accessPoints.push({
      name: point.name || `AP ${i + 1}`,
      at,
      // Converters that know no height write 0.
      heightM: heightsM.find((heightM) => heightM > 0),
      // A Wi-Fi radio's power does not suit a small cell. Only Cellwright's own export has radios without a band.
      powerDbm: point.dot11_radios?.find(({ band }) => !band)?.transmit_power,
      azimuthDeg: orientation?.rotation,
      uptiltDeg: orientation?.tilt,
    });
  }
  return points.length;
}

/** The format has no elevations, so the floors are sorted by their numbers if every floor has one. */
function fromLowest(floorplans: records.Floorplan[]): records.Floorplan[] {
  const level = ({ floor_id: id = '' }: records.Floorplan): number =>
    /^(g|gf|ground.*)$/i.test(id)
      ? 0
      : Number(/^(-?\d+)(st|nd|rd|th)?$/i.exec(id.replace(/^b(?=\d)/i, '-'))?.[1]);
  return floorplans.some((each) => Number.isNaN(level(each)))
    ? floorplans
    : floorplans.toSorted((a, b) => level(a) - level(b));
}

function readDocument(file: FileBytes, zip: Zip | null, findings: Findings): Record<string, unknown> {
  const entry = zip && findOpenIntent(zip);
  if (zip && !entry) throw new InputError('the zip holds no OpenIntent JSON file.');
  const warn = (warning: string): void => findings.warn(warning);
  const json = entry ? readJsonFile(entry, warn) : readJson(file.bytes, warn);
  if (!isRecord(json) || !(json.floorplans ?? json.dimensions))
    throw new InputError(
      'there are no "floorplans" in it, so it is not an OpenIntent project with a floor plan.',
    );
  return json;
}

export function parseOpenIntent(file: FileBytes): ParsedBuilding {
  const zip = isZip(file.bytes) ? openZip(file.bytes) : null;
  const findings = new Findings();
  const json = readDocument(file, zip, findings);
  // A file may hold a single floor plan, without a project around it.
  const floorplans = readRecords(json.floorplans ?? json, records.floorplan, 'floor plans', findings);
  checkFloorCount(floorplans.length, findings);
  const floors = fromLowest(floorplans).flatMap((record, i) => readFloorPlan(record, i, zip, findings));
  checkFloorCount(floors.length, findings);
  const [wallMaterials, areaMaterials] = [json.wall_materials, json.area_materials]
    .map((list) => readRecords(list, records.material, 'materials', findings))
    .map((materials): Materials => new Map(materials.map((each) => [keyOf(each.name), each])));
  for (const floor of floors) {
    readWalls(floor, wallMaterials, findings);
    readObstacles(floor, areaMaterials, findings);
    readAreas(floor, findings);
  }
  if (Array.isArray(json.switches))
    findings.skip('switches', 'do not affect the radio', json.switches.length);
  const project = {
    format: 'openintent' as const,
    fileName: file.name,
    name: floorplans[0].project_name,
    yDown: false,
    accessPoints: readAccessPoints(json.accesspoints, floors, findings),
    plans: floors.map(({ plan }) => plan),
    findings,
  };
  return { preview: (options) => previewProject(project, options) };
}
