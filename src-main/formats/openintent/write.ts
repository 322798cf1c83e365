import { strToU8, zipSync, type Zippable } from 'fflate';
import { METRES_PER_UNIT } from '@shared/features/importing/preview';
import { apply, invert } from '@shared/geometry/affine';
import { distance, type Point } from '@shared/geometry/point';
import { hasMask } from '@shared/link/subbands';
import { allCells, everyCell, totalUsers } from '@shared/model/queries';
import type { Cell, Floor, Obstacle, Scenario } from '@shared/model/schema';
import { wrapDegrees } from '@shared/model/transform';
import { nominalLossDb } from '@shared/scene/material-loss';
import { Findings } from '../building/findings';
import { floorPicture, type FloorPicture } from './floor-picture';

// OpenIntent 2.0, laid out as Hamina writes it: one JSON file and images/ in a zip, with walls in pixels.

const VERSION = '2.0.0';
/** The date is fixed, so that one scenario always gives the same bytes. */
const FILE_DATE = new Date(2020, 0, 1);

type Json = Record<string, unknown>;

const rounded = (value: number): number => +value.toFixed(6);

/** OpenIntent refers to things by name and not by id, so the names must be unique. */
function uniqueNames(items: readonly { id: string; name: string }[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(
    items.map(({ id, name }) => {
      let unique = name || id;
      for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${name || id} (${count})`;
      taken.add(unique.toLowerCase());
      return [id, unique];
    }),
  );
}

/** Each unit's name, and how many of it make a pixel. */
function units({ metresPerPixel }: FloorPicture): [string, number][] {
  return Object.entries({ pixels: 1, meters: metresPerPixel, feet: metresPerPixel / METRES_PER_UNIT.ft });
}

function pixel(page: FloorPicture, point: Point): { x: number; y: number } {
  // The page holds every item, so only rounding can make a coordinate negative.
  const [x, y] = apply(page.toPixels, point).map((value) => Math.max(0, rounded(value)));
  return { x, y };
}

function coordinate(page: FloorPicture, point: Point): Json {
  return { coordinate_xyz: { ...pixel(page, point), unit: 'pixels' } };
}

function area(page: FloorPicture, polygon: Point[]): Json {
  return { area: { coordinates: [...polygon, polygon[0]].map((point) => coordinate(page, point)) } };
}

function areaMaterial({ lossDbPerM, heightM }: Obstacle): Json & { name: string } {
  return {
    name: `Obstacle, ${rounded(lossDbPerM)} dB/m${heightM === undefined ? '' : `, ${rounded(heightM)} m high`}`,
    rf_properties: { attenuation_per_m: lossDbPerM },
    top_height: heightM,
  };
}

/** Two points that lie on every page. Each page has its own origin, so only these points say how the floors line up. */
function alignmentPoints(pages: FloorPicture[]): Point[] {
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const isOn = ({ toPixels, widthPx, heightPx }: FloorPicture, point: Point): boolean =>
    apply(toPixels, point).every(
      (value, axis) => value > -1e-7 && value < (axis === 0 ? widthPx : heightPx) + 1e-7,
    );
  const common = pages
    .flatMap(({ toPixels, widthPx, heightPx }) =>
      shares.flatMap((u) => shares.map((v) => apply(invert(toPixels), [u * widthPx, v * heightPx]))),
    )
    .filter((point) => pages.every((page) => isOn(page, point)));
  const furthest = common.toSorted((a, b) => distance(b, common[0]) - distance(a, common[0]))[0];
  return furthest && distance(furthest, common[0]) > 1 ? [common[0], furthest] : [];
}

function floorContent(
  floor: Floor,
  page: FloorPicture,
  materialNames: Map<string, string>,
  markers: Point[],
): Json {
  const walls = floor.walls.map(({ from, to, material, heightM }) => ({
    wall_type: materialNames.get(material),
    start_point: pixel(page, from),
    end_point: pixel(page, to),
    height: heightM,
  }));
  return {
    dimensions: units(page).map(([unit, perPixel]) => ({
      width: page.widthPx * perPixel,
      length: page.heightPx * perPixel,
      height: rounded((floor.heightM / page.metresPerPixel) * perPixel),
      unit,
    })),
    // The schema allows the list to be absent, but not to be empty.
    wall_segments: walls.length > 0 ? walls : undefined,
    attenuation_areas: floor.obstacles.map((obstacle) => ({
      ...area(page, obstacle.polygon),
      area_material: areaMaterial(obstacle),
    })),
    coverage_areas: [
      ...floor.zones.map(({ polygon }) => ({ ...area(page, polygon), exclusion: false })),
      ...floor.exclusions.map(({ polygon }) => ({ ...area(page, polygon), exclusion: true })),
    ],
    holes_in_floor: [
      ...floor.openings.map(({ polygon }) => area(page, polygon)),
      ...(floor.outline.length > 0 ? [{ ...area(page, floor.outline), inverted: true }] : []),
    ],
    reference_markers: [
      ...markers.map((point, i) => ({ name: `Alignment ${i + 1}`, coordinate: coordinate(page, point) })),
      ...floor.notes
        .filter(({ text }) => text)
        .map(({ id, at, text }) => ({
          name: `Note ${floor.id} ${id}`,
          coordinate: coordinate(page, at),
          reference_text: text,
        })),
    ],
  };
}

function cellContent(cell: Cell, page: FloorPicture): Json {
  const { x, y } = pixel(page, cell.at);
  const z = cell.heightM / page.metresPerPixel;
  return {
    coordinates: units(page).map(([unit, perPixel]) => ({
      coordinate_xyz: { x: rounded(x * perPixel), y: rounded(y * perPixel), z: rounded(z * perPixel), unit },
    })),
    orientation: { rotation: rounded(wrapDegrees(cell.azimuthDeg + page.rotationDeg)), tilt: -cell.tiltDeg },
    // The format's bands are all Wi-Fi, so none is named.
    dot11_radios: [{ id: 0, radio_function: 'CLIENT_ACCESS', transmit_power: Math.round(cell.powerDbm) }],
  };
}

function warnOfOmissions(scenario: Scenario, findings: Findings): void {
  const cells = allCells(scenario);
  if (cells.length === 0)
    findings.warn('OpenIntent needs an access point, so the file has one that is on no floor.');
  else
    findings.warn('OpenIntent describes Wi-Fi, so cells go as access points without their band or antenna.');
  if (cells.some(({ powerDbm }) => !Number.isInteger(powerDbm)))
    findings.warn('Powers were rounded to whole dBm.');
  if (everyCell(scenario).some(hasMask))
    findings.warn('The cells’ masks were left out, since OpenIntent has no sub-bands.');
  if (totalUsers(scenario) > 0) findings.warn('Zones go as coverage areas, without their users.');
  if (scenario.floors.length > 1)
    findings.warn('Floors keep their order and height, but not their elevation or slab loss.');
}

export function writeOpenIntent(
  scenario: Scenario,
  images: Map<string, Uint8Array>,
): { bytes: Uint8Array; warnings: string[] } {
  const findings = new Findings();
  warnOfOmissions(scenario, findings);
  const floors = scenario.floors.toSorted((a, b) => a.elevationM - b.elevationM);
  const used = new Set(floors.flatMap(({ walls }) => walls.map(({ material }) => material)));
  const materials = scenario.materials.filter(({ id }) => used.has(id));
  const [floorNames, cellNames, materialNames] = [floors, allCells(scenario), materials].map(uniqueNames);
  const pages = floors.map((floor) => floorPicture(floor, images, findings));
  const markers = floors.length > 1 ? alignmentPoints(pages) : [];
  if (floors.length > 1 && markers.length === 0)
    findings.warn('The floors do not overlap, so the file does not say how they line up.');
  const paths = pages.map(({ image }, f) => `images/floor-${f + 1}.${image[0] === 0xff ? 'jpg' : 'png'}`);
  const accessPoints = floors.flatMap((floor, f) =>
    floor.cells.map((cell) => ({
      name: cellNames.get(cell.id),
      floorplan_name: floorNames.get(floor.id),
      ...cellContent(cell, pages[f]),
    })),
  );
  const areaMaterials = floors.flatMap(({ obstacles }) => obstacles.map(areaMaterial));
  const document = {
    openintent_version: VERSION,
    floorplans: floors.map((floor, f) => ({
      name: floorNames.get(floor.id),
      project_name: scenario.name,
      floor_id: String(f + 1),
      map_uri: `file://${paths[f]}`,
      ...floorContent(floor, pages[f], materialNames, markers),
    })),
    wall_materials: materials.map(({ id, colour }, i) => ({
      name: materialNames.get(id),
      rf_properties: { attenuation_flat: materials[i].lossDb ?? nominalLossDb(materials[i]) },
      display_color: colour,
    })),
    area_materials: [...new Map(areaMaterials.map((material) => [material.name, material])).values()],
    accesspoints: accessPoints.length > 0 ? accessPoints : [{ name: 'Placeholder' }],
  };
  const files: Zippable = { 'openintent.json': strToU8(JSON.stringify(document, null, 1)) };
  for (const [f, { image }] of pages.entries()) files[paths[f]] = [image, { level: 0 }];
  const bytes: Uint8Array = zipSync(files, { mtime: FILE_DATE });
  return { bytes, warnings: findings.warnings };
}
