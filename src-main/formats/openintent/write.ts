import { strToU8, zipSync, type Zippable } from 'fflate';
import { METRES_PER_UNIT } from '@shared/features/importing/preview';
import { apply, invert } from '@shared/geometry/affine';
import { distance, type Point } from '@shared/geometry/point';
import { allCells, totalUsers } from '@shared/model/queries';
import type { Cell, Floor, Obstacle, Scenario } from '@shared/model/schema';
import { wrapDegrees } from '@shared/model/transform';
import { nominalLossDb } from '@shared/scene/material-loss';
import { Findings } from '../building/findings';
import { floorSheet, type FloorSheet } from './floor-picture';

/** OpenIntent 2.0, laid out as Hamina writes it: one JSON file and images/ in a zip, with walls in pixels. */

const VERSION = '2.0.0';
/** Fixed, so that one scenario always gives the same bytes. */
const FILE_DATE = new Date(2020, 0, 1);

type Json = Record<string, unknown>;

const rounded = (value: number): number => +value.toFixed(6);

/** The format joins things by name, where we have ids. */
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
function units({ metresPerPixel }: FloorSheet): [string, number][] {
  return Object.entries({ pixels: 1, meters: metresPerPixel, feet: metresPerPixel / METRES_PER_UNIT.ft });
}

function pixel(sheet: FloorSheet, point: Point): { x: number; y: number } {
  // The sheet holds everything, so only rounding can take a point below zero.
  const [x, y] = apply(sheet.toPixels, point).map((value) => Math.max(0, rounded(value)));
  return { x, y };
}

function coordinate(sheet: FloorSheet, point: Point): Json {
  return { coordinate_xyz: { ...pixel(sheet, point), unit: 'pixels' } };
}

function area(sheet: FloorSheet, polygon: Point[]): Json {
  return { area: { coordinates: [...polygon, polygon[0]].map((point) => coordinate(sheet, point)) } };
}

function areaMaterial({ lossDbPerM, heightM }: Obstacle): Json & { name: string } {
  return {
    name: `Obstacle, ${rounded(lossDbPerM)} dB/m${heightM === undefined ? '' : `, ${rounded(heightM)} m high`}`,
    rf_properties: { attenuation_per_m: lossDbPerM },
    top_height: heightM,
  };
}

/** Two places that lie on every sheet. Each sheet has its own origin, so only these tell how the floors lie over one another. */
function alignmentPoints(sheets: FloorSheet[]): Point[] {
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const isOn = ({ toPixels, widthPx, heightPx }: FloorSheet, point: Point): boolean =>
    apply(toPixels, point).every(
      (value, axis) => value > -1e-7 && value < (axis === 0 ? widthPx : heightPx) + 1e-7,
    );
  const common = sheets
    .flatMap(({ toPixels, widthPx, heightPx }) =>
      shares.flatMap((u) => shares.map((v) => apply(invert(toPixels), [u * widthPx, v * heightPx]))),
    )
    .filter((point) => sheets.every((sheet) => isOn(sheet, point)));
  const furthest = common.toSorted((a, b) => distance(b, common[0]) - distance(a, common[0]))[0];
  return furthest && distance(furthest, common[0]) > 1 ? [common[0], furthest] : [];
}

function floorContent(
  floor: Floor,
  sheet: FloorSheet,
  materialNames: Map<string, string>,
  marks: Point[],
): Json {
  const walls = floor.walls.map(({ from, to, material, heightM }) => ({
    wall_type: materialNames.get(material),
    start_point: pixel(sheet, from),
    end_point: pixel(sheet, to),
    height: heightM,
  }));
  return {
    dimensions: units(sheet).map(([unit, perPixel]) => ({
      width: sheet.widthPx * perPixel,
      length: sheet.heightPx * perPixel,
      height: rounded((floor.heightM / sheet.metresPerPixel) * perPixel),
      unit,
    })),
    // The schema allows no list, but not an empty one.
    wall_segments: walls.length > 0 ? walls : undefined,
    attenuation_areas: floor.obstacles.map((obstacle) => ({
      ...area(sheet, obstacle.polygon),
      area_material: areaMaterial(obstacle),
    })),
    coverage_areas: [
      ...floor.zones.map(({ polygon }) => ({ ...area(sheet, polygon), exclusion: false })),
      ...floor.exclusions.map(({ polygon }) => ({ ...area(sheet, polygon), exclusion: true })),
    ],
    holes_in_floor: [
      ...floor.openings.map(({ polygon }) => area(sheet, polygon)),
      ...(floor.outline.length > 0 ? [{ ...area(sheet, floor.outline), inverted: true }] : []),
    ],
    reference_markers: [
      ...marks.map((point, i) => ({ name: `Alignment ${i + 1}`, coordinate: coordinate(sheet, point) })),
      ...floor.notes
        .filter(({ text }) => text)
        .map(({ id, at, text }) => ({
          name: `Note ${floor.id} ${id}`,
          coordinate: coordinate(sheet, at),
          reference_text: text,
        })),
    ],
  };
}

function cellContent(cell: Cell, sheet: FloorSheet): Json {
  const { x, y } = pixel(sheet, cell.at);
  const z = cell.heightM / sheet.metresPerPixel;
  return {
    coordinates: units(sheet).map(([unit, perPixel]) => ({
      coordinate_xyz: { x: rounded(x * perPixel), y: rounded(y * perPixel), z: rounded(z * perPixel), unit },
    })),
    orientation: { rotation: rounded(wrapDegrees(cell.azimuthDeg + sheet.rotationDeg)), tilt: -cell.tiltDeg },
    // The format's bands are all Wi-Fi, so none is named.
    dot11_radios: [{ id: 0, radio_function: 'CLIENT_ACCESS', transmit_power: Math.round(cell.powerDbm) }],
  };
}

function warnOfLosses(scenario: Scenario, findings: Findings): void {
  const cells = allCells(scenario);
  if (cells.length === 0)
    findings.warn('OpenIntent needs an access point, so the file has one that is on no floor.');
  else
    findings.warn('OpenIntent describes Wi-Fi, so cells go as access points without their band or antenna.');
  if (cells.some(({ powerDbm }) => !Number.isInteger(powerDbm)))
    findings.warn('Powers were rounded to whole dBm.');
  if (totalUsers(scenario) > 0) findings.warn('Zones go as coverage areas, without their users.');
  if (scenario.floors.length > 1)
    findings.warn('Floors keep their order and height, but not their elevation or slab loss.');
}

export function writeOpenIntent(
  scenario: Scenario,
  images: Map<string, Uint8Array>,
): { bytes: Uint8Array; warnings: string[] } {
  const findings = new Findings();
  warnOfLosses(scenario, findings);
  const floors = scenario.floors.toSorted((a, b) => a.elevationM - b.elevationM);
  const used = new Set(floors.flatMap(({ walls }) => walls.map(({ material }) => material)));
  const materials = scenario.materials.filter(({ id }) => used.has(id));
  const [floorNames, cellNames, materialNames] = [floors, allCells(scenario), materials].map(uniqueNames);
  const sheets = floors.map((floor) => floorSheet(floor, images, findings));
  const marks = floors.length > 1 ? alignmentPoints(sheets) : [];
  if (floors.length > 1 && marks.length === 0)
    findings.warn('The floors do not overlap, so the file does not say how they line up.');
  const paths = sheets.map(({ image }, f) => `images/floor-${f + 1}.${image[0] === 0xff ? 'jpg' : 'png'}`);
  const accessPoints = floors.flatMap((floor, f) =>
    floor.cells.map((cell) => ({
      name: cellNames.get(cell.id),
      floorplan_name: floorNames.get(floor.id),
      ...cellContent(cell, sheets[f]),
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
      ...floorContent(floor, sheets[f], materialNames, marks),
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
  for (const [f, { image }] of sheets.entries()) files[paths[f]] = [image, { level: 0 }];
  return { bytes: zipSync(files, { mtime: FILE_DATE }), warnings: findings.warnings };
}
