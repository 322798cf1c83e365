import type { z } from 'zod';
import { InputError } from '@shared/base/errors';
import type { ParsedBuilding } from '@shared/features/importing/preview';
import { boxCorners } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import type { FileBytes } from '@shared/protocol/api';
import { Findings } from '../building/findings';
import { statedMaterial, type MaterialDraft } from '../building/materials';
import { isRecord, readJsonFile } from '../bytes/json';
import { baseName, isZip, openZip, type Zip } from '../bytes/zip';
import { isOpenIntent } from '../openintent/recognise';
import { previewProject } from '../wifi-project/preview';
import { checkFloorCount, emptyPlan, NO_AREA_LOSS, NO_FLOOR, planImage } from '../wifi-project/project';
import type { Plan, PlanArea } from '../wifi-project/project';
import { readRecords, text } from '../wifi-project/records';
import * as records from './records';

/** Losses are interpolated to 3.6 GHz, a new scenario's frequency, between the 2.4 GHz and 5 GHz bands. */
const WEIGHT_OF_5_GHZ = 0.4;
const MAX_NOTE_LENGTH = 10_000;

type Plans = Map<string, Plan>;

/** The files of an .esx. Each is named after the list in it, and any may be absent. */
class Archive {
  readonly findings = new Findings();
  /** The paths by file name in lower case, because some disks and tools change the case. */
  readonly paths: Map<string, string>;

  constructor(readonly zip: Zip) {
    this.paths = new Map(zip.names.map((path) => [baseName(path).toLowerCase(), path]));
  }

  content(key: string): unknown {
    const path = this.paths.get(`${key.toLowerCase()}.json`);
    if (!path) return undefined;
    const file = { name: path, bytes: this.zip.read(path) };
    const json = readJsonFile(file, (warning) => this.findings.warn(warning));
    return isRecord(json) ? (json[key] ?? Object.values(json).find(Array.isArray)) : json;
  }

  list<Schema extends z.ZodType>(key: string, schema: Schema, what: string): z.output<Schema>[] {
    return readRecords(this.content(key), schema, what, this.findings);
  }

  types(key: string, what: string): Map<string | undefined, records.MaterialType> {
    return new Map(this.list(key, records.materialType, what).map((type) => [type.id, type]));
  }
}

const pointOf = ({ x, y }: { x: number; y: number }): Point => [x, y];
const heightsOf = (type?: records.MaterialType) => ({ bottomM: type?.lowerEdge, topM: type?.upperEdge });

function lossDbPerM(type?: records.MaterialType): number | undefined {
  const bands = type?.propagationProperties?.filter((band) => band.attenuationFactor !== undefined) ?? [];
  const [two, five] = ['TWO', 'FIVE'].map(
    (name) => bands.find(({ band }) => band === name)?.attenuationFactor,
  );
  if (two !== undefined && five !== undefined) return two + WEIGHT_OF_5_GHZ * (five - two);
  return five ?? two ?? bands[0]?.attenuationFactor ?? type?.attenuationFactor ?? type?.attenuationPerMeter;
}

function totalLossDb(type?: records.MaterialType, thicknessM = type?.thickness): number | undefined {
  const perM = lossDbPerM(type);
  return type?.totalAttenuation ?? (perM !== undefined && thicknessM ? perM * thicknessM : undefined);
}

function readPlans(archive: Archive): Plans {
  const { findings } = archive;
  const floorPlans = archive.list('floorPlans', records.floorPlan, 'floor plans');
  checkFloorCount(floorPlans.length, findings);
  const buildingFloors = archive.list('buildingFloors', records.buildingFloor, 'building floors');
  const levels = new Map(buildingFloors.map((level) => [level.floorPlanId, level]));
  const floorTypes = archive.types('floorTypes', 'floor types');
  const buildings = [...new Set(floorPlans.map(({ id }) => levels.get(id)?.buildingId))];
  if (buildings.length > 1)
    findings.warn(
      'The floor plans are not all of one building, but were stacked as one. Delete those that do not belong.',
    );
  const rank = ({ id }: { id: string }): number =>
    1e6 * buildings.indexOf(levels.get(id)?.buildingId) + (levels.get(id)?.floorNumber ?? 0);
  const plans: Plans = new Map();
  for (const [i, record] of floorPlans.toSorted((a, b) => rank(a) - rank(b)).entries()) {
    const name = record.name || `Floor ${i + 1}`;
    const imageIds = [record.bitmapImageId, record.imageId].filter((id) => id !== undefined);
    const path = imageIds.map((id) => archive.paths.get(`image-${id.toLowerCase()}`)).find(Boolean);
    const read = path ? (): Uint8Array => archive.zip.read(path) : undefined;
    const image = imageIds.length > 0 ? planImage(`picture-${i + 1}`, name, read, findings) : undefined;
    const { width = image?.widthPx, height = image?.heightPx } = record;
    if (!width || !height) {
      findings.skip('floor plans', 'have neither a size nor a picture');
      continue;
    }
    const [minX, minY] = [record.cropMinX ?? 0, record.cropMinY ?? 0];
    const [maxX, maxY] = [record.cropMaxX ?? width, record.cropMaxY ?? height];
    const isCropped = maxX > minX && maxY > minY && (maxX - minX) * (maxY - minY) < 0.99 * width * height;
    const level = levels.get(record.id);
    plans.set(record.id, {
      ...emptyPlan(name, width, height),
      image,
      metresPerUnit: record.metersPerUnit,
      ceilingM: level?.height,
      slabLossDb: totalLossDb(floorTypes.get(level?.floorTypeId), level?.thickness),
      outline: isCropped ? boxCorners({ minX, minY, maxX, maxY }) : undefined,
      outlineGuessed: isCropped,
    });
  }
  checkFloorCount(plans.size, findings);
  return plans;
}

function readWalls(archive: Archive, plans: Plans): void {
  const { findings } = archive;
  const types = archive.types('wallTypes', 'wall types');
  const materials = new Map<string | undefined, MaterialDraft>();
  const points = new Map(
    archive.list('wallPoints', records.wallPoint, 'wall points').map(({ id, location }) => [id, location]),
  );
  const segments = archive.list('wallSegments', records.wallSegment, 'walls');
  for (const { point1Id, point2Id, wallPoints, wallTypeId } of segments) {
    const type = types.get(wallTypeId);
    const stated = { name: type?.name, lossDb: totalLossDb(type), colour: type?.color };
    const material = materials.get(wallTypeId) ?? statedMaterial(stated, findings);
    materials.set(wallTypeId, material);
    const ids = wallPoints && wallPoints.length >= 2 ? wallPoints : [point1Id, point2Id];
    for (let i = 1; i < ids.length; i++) {
      const [from, to] = [points.get(ids[i - 1] ?? ''), points.get(ids[i] ?? '')];
      const plan = from && plans.get(from.floorPlanId);
      if (!from || !to) findings.skip('walls', 'name an end point that the project lacks');
      else if (from.floorPlanId !== to.floorPlanId) findings.skip('walls', 'have their ends on two floors');
      else if (!plan) findings.skip('walls', NO_FLOOR);
      else
        plan.walls.push({ from: pointOf(from.coord), to: pointOf(to.coord), material, ...heightsOf(type) });
    }
  }
}

function readAreas(archive: Archive, plans: Plans): void {
  const each = (key: string, what: string, add: (plan: Plan, area: PlanArea, typeId?: string) => void) => {
    for (const { floorPlanId, name, area, attenuationAreaTypeId } of archive.list(key, records.area, what)) {
      const plan = plans.get(floorPlanId);
      if (plan) add(plan, { name, polygon: area.map(pointOf) }, attenuationAreaTypeId);
      else archive.findings.skip(what, NO_FLOOR);
    }
  };
  const types = archive.types('attenuationAreaTypes', 'attenuation area types');
  each('attenuationAreas', 'attenuation areas', (plan, { name, polygon }, typeId) => {
    const type = types.get(typeId);
    const perM = lossDbPerM(type);
    if (perM === undefined) archive.findings.warn(NO_AREA_LOSS);
    plan.obstacles.push({ name: name ?? type?.name, polygon, lossDbPerM: perM, ...heightsOf(type) });
  });
  each('areas', 'coverage areas', (plan, area) => plan.zones.push(area));
  each('exclusionAreas', 'excluded areas', (plan, area) => plan.exclusions.push(area));
  // No public source gives the name of the file of floor openings, so any name with "hole" in it is read.
  for (const name of archive.paths.keys()) {
    if (/hole.*\.json$/i.test(name))
      each(name.slice(0, -5), 'floor openings', (plan, area) => plan.openings.push(area));
  }
}

/** Adds the access points to their floors, and returns how many the project has. */
function readAccessPoints(archive: Archive, plans: Plans): number {
  const { findings } = archive;
  const radios = Map.groupBy(
    archive.list('simulatedRadios', records.radio, 'radios'),
    (radio) => radio.accessPointId,
  );
  const points = archive.list('accessPoints', records.accessPoint, 'access points');
  for (const [i, { id = '', name, mine, location }] of points.entries()) {
    const plan = location && plans.get(location.floorPlanId);
    const wifi = radios.get(id)?.filter(({ radioTechnology }) => radioTechnology !== 'BLUETOOTH') ?? [];
    const radio = wifi.find(({ enabled }) => enabled !== false) ?? wifi[0] ?? radios.get(id)?.[0];
    if (!location) findings.skip('access points', 'are not placed on a floor');
    else if (!plan) findings.skip('access points', NO_FLOOR);
    else if (mine === false && !radio) findings.skip('access points', 'are neighbours heard in a survey');
    else {
      plan.accessPoints.push({
        name: name || `AP ${i + 1}`,
        at: pointOf(location.coord),
        heightM: radio?.antennaHeight,
        azimuthDeg: radio?.antennaDirection,
        uptiltDeg: radio?.antennaTilt,
      });
    }
  }
  return points.length;
}

function readMarkersAndNotes(archive: Archive, plans: Plans): void {
  const { findings } = archive;
  const markers = archive.list('referencePoints', records.referencePoint, 'alignment points');
  for (const [i, { projections }] of markers.entries()) {
    for (const { floorPlanId, coord } of projections)
      plans.get(floorPlanId)?.markers.set(String(i), pointOf(coord));
  }
  const texts = new Map(archive.list('notes', records.note, 'notes').map((note) => [note.id, note.text]));
  const unused = new Set(texts.keys());
  for (const { location, noteIds } of archive.list('pictureNotes', records.pictureNote, 'notes')) {
    const words = noteIds.flatMap((id) => texts.get(id) || []).join('\n');
    const plan = plans.get(location.floorPlanId);
    if (!plan || !words) continue;
    plan.notes.push({ at: pointOf(location.coord), text: words.slice(0, MAX_NOTE_LENGTH) });
    for (const id of noteIds) unused.delete(id);
  }
  findings.skip('notes', 'have no text, or no place of their own on a floor', unused.size);
  const surveys = [...archive.paths.keys()].filter((name) => /^survey-.*\.json$/.test(name));
  findings.skip('surveys', 'measure Wi-Fi', surveys.length);
}

export function parseEkahau(file: FileBytes): ParsedBuilding {
  const archive = new Archive(openZip(file.bytes));
  if (!archive.paths.has('floorplans.json')) {
    throw new InputError(
      archive.paths.has('project.xml')
        ? 'this project is in the XML format of early Ekahau versions. Save it again with a current one.'
        : 'there is no floorPlans.json in it, so it is not an Ekahau project with a floor plan.',
    );
  }
  const plans = readPlans(archive);
  readWalls(archive, plans);
  readAreas(archive, plans);
  readMarkersAndNotes(archive, plans);
  const about = archive.content('project');
  const project = {
    format: 'ekahau' as const,
    fileName: file.name,
    name: isRecord(about) ? text.safeParse(about.name).data : undefined,
    yDown: true,
    accessPoints: readAccessPoints(archive, plans),
    plans: [...plans.values()],
    findings: archive.findings,
  };
  return { preview: (options) => previewProject(project, options) };
}

export function isEkahau(bytes: Uint8Array): boolean {
  const names = isZip(bytes) ? openZip(bytes).names.map(baseName) : [];
  if (names.includes('floorPlans.json')) return true;
  const has = (name: string): boolean => names.some((each) => each.toLowerCase() === name);
  // An OpenIntent document may have any name, "floorplans.json" included.
  return (
    (has('floorplans.json') || has('project.xml') || (has('project.json') && has('version'))) &&
    !isOpenIntent(bytes)
  );
}
