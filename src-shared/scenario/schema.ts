import { z } from 'zod';
import { LIMITS } from './limits';
import { DEFAULT_MATERIALS } from './materials';

/** The scenario as files give it. `readScenario` fills what depends on other fields: ids, names and heights. */

const id = z.string().min(1).max(LIMITS.nameLength);
const name = z.string().max(LIMITS.nameLength);
export const coordinateSchema = z.number().min(-LIMITS.coordinateM).max(LIMITS.coordinateM);
const point = z.tuple([coordinateSchema, coordinateSchema]);
const polygon = z.array(point).min(3).max(LIMITS.polygonCorners);
const heightM = z.number().min(0).max(500);
const lossDb = z.number().min(0).max(1000);
const antennas = z.int().min(1).max(8);

export const radioSchema = z.object({
  technology: z.enum(['nr', 'lte']).default('nr'),
  frequencyMHz: z.number().min(400).max(7125).default(3600),
  /** The whole band, split into equal carriers. */
  bandwidthMHz: z.number().positive().max(1000).default(40),
  carriers: z.int().min(1).max(8).default(2),
  subcarrierKHz: z.literal([15, 30, 60]).default(30),
  txAntennas: antennas.default(2),
  rxAntennas: antennas.default(2),
  userHeightM: heightM.default(1.5),
  noiseFigureDb: z.number().min(0).max(30).default(7),
  overheadShare: z.number().min(0).max(0.9).default(0.14),
  downlinkShare: z.number().min(0.01).max(1).default(0.743),
  unservedBelowDbm: z.number().min(-200).max(0).default(-120),
  model: z.enum(['multi-wall']).default('multi-wall'),
  pathLossExponent: z.number().min(1).max(8).default(2),
  offsetDb: z.number().min(-100).max(100).default(0),
  shadowingDb: z.number().min(0).max(20).default(4),
  decorrelationM: z.number().min(0.1).max(1000).default(8),
  ricianKDb: z.number().min(-30).max(60).default(7),
});

export const targetsSchema = z.object({
  rsrpDbm: z.number().min(-160).max(-20).default(-95),
  sinrDb: z.number().min(-20).max(50).default(3),
});

export const materialSchema = z.object({
  id,
  name: name.optional(),
  lossDb,
  colour: z
    .string()
    .regex(/^#[0-9a-fA-F]{6}$/, 'must be a colour such as #5b6472')
    .default('#5b6472'),
});

export const wallSchema = z.object({
  id: id.optional(),
  from: point,
  to: point,
  material: id,
  /** Absent: up to the ceiling. */
  heightM: heightM.optional(),
});

export const cellSchema = z.object({
  id: id.optional(),
  name: name.optional(),
  at: point,
  heightM: heightM.optional(),
  /** The total over carriers and antennas. */
  powerDbm: z.number().min(-50).max(70).default(24),
  antenna: z.enum(['isotropic']).default('isotropic'),
  /** Clockwise from +y. */
  azimuthDeg: z.number().min(-360).max(360).default(0),
  /** Positive downward. */
  tiltDeg: z.number().min(-90).max(90).default(0),
  /** Absent: as in the radio settings. */
  txAntennas: antennas.optional(),
  /** Added to this cell's path loss. */
  offsetDb: z.number().min(-100).max(100).default(0),
});

const areaSchema = z.object({ id: id.optional(), name: name.optional(), polygon });

/** A solid such as a rack or a lift, standing on the floor. */
export const obstacleSchema = areaSchema.extend({
  lossDbPerM: z.number().min(0).max(1000).default(2),
  /** Absent: up to the ceiling. */
  heightM: heightM.optional(),
});

export const noteSchema = z.object({ id: id.optional(), at: point, text: z.string().max(10_000) });

export const zoneSchema = areaSchema.extend({
  /** Active at once. */
  users: z.int().min(0).max(LIMITS.usersPerFloor).default(0),
});

export const pictureSchema = z.object({
  imageId: id,
  widthPx: z.int().min(1).max(LIMITS.pictureSidePx),
  heightPx: z.int().min(1).max(LIMITS.pictureSidePx),
  metresPerPixel: z.number().min(1e-9).max(1e4),
  /** Its lower left corner. */
  origin: point.default([0, 0]),
  /** Anticlockwise, about the origin. */
  rotationDeg: z.number().min(-360).max(360).default(0),
  /** False while `metresPerPixel` is only a guess. */
  scaled: z.boolean().default(true),
});

/** Lines and labels drawn behind the plan, such as furniture. They do not affect the radio. */
export const lineworkSchema = z.object({
  /** Each is x, y, x, y and so on. */
  lines: z.array(z.array(coordinateSchema).min(4)).default([]),
  labels: z.array(z.object({ at: point, text: name, sizeM: z.number().positive().max(1000) })).default([]),
});

/** The drawing that a floor was imported from. */
export const sourceSchema = z.object({
  name,
  /** [a, b, c, d, e, f]: the plan's point (x, y) is at (a·x + c·y + e, b·x + d·y + f) in the drawing's own units. */
  toDrawing: z.tuple([z.number(), z.number(), z.number(), z.number(), z.number(), z.number()]),
});

export const floorSchema = z.object({
  id: id.optional(),
  name: name.optional(),
  /** Absent: on top of the floor listed before it. */
  elevationM: z.number().min(-1e4).max(1e4).optional(),
  heightM: heightM.min(0.5).default(3),
  /** Of the slab under this floor. */
  slabLossDb: lossDb.default(20),
  outline: z.array(point).max(LIMITS.polygonCorners).default([]),
  walls: z.array(wallSchema).max(LIMITS.wallsPerFloor).default([]),
  cells: z.array(cellSchema).max(LIMITS.cells).default([]),
  zones: z.array(zoneSchema).max(LIMITS.areasPerFloor).default([]),
  obstacles: z.array(obstacleSchema).max(LIMITS.areasPerFloor).default([]),
  /** Areas that do not count toward coverage and have no users. */
  exclusions: z.array(areaSchema).max(LIMITS.areasPerFloor).default([]),
  /** Holes in the slab under this floor, such as an atrium. They have no users either. */
  openings: z.array(areaSchema).max(LIMITS.areasPerFloor).default([]),
  notes: z.array(noteSchema).max(LIMITS.areasPerFloor).default([]),
  source: sourceSchema.optional(),
  picture: pictureSchema.optional(),
  linework: lineworkSchema.optional(),
});

export const scenarioSchema = z.object({
  name: name.default('Untitled'),
  radio: radioSchema.prefault({}),
  targets: targetsSchema.prefault({}),
  materials: z
    .array(materialSchema)
    .max(10_000)
    .prefault(() => [...DEFAULT_MATERIALS]),
  floors: z.array(floorSchema).min(1).max(LIMITS.floors),
});

type Filled<T, Keys extends keyof T> = Omit<T, Keys> & Required<Pick<T, Keys>>;

export type Radio = z.output<typeof radioSchema>;
export type Targets = z.output<typeof targetsSchema>;
export type Picture = z.output<typeof pictureSchema>;
export type Linework = z.output<typeof lineworkSchema>;
export type Material = Filled<z.output<typeof materialSchema>, 'name'>;
export type Wall = Filled<z.output<typeof wallSchema>, 'id'>;
export type Cell = Filled<z.output<typeof cellSchema>, 'id' | 'name' | 'heightM'>;
export type Zone = Filled<z.output<typeof zoneSchema>, 'id' | 'name'>;

export type Area = Filled<z.output<typeof areaSchema>, 'id' | 'name'>;
export type Obstacle = Filled<z.output<typeof obstacleSchema>, 'id' | 'name'>;
export type Note = Filled<z.output<typeof noteSchema>, 'id'>;

/** What can be drawn on a floor, by the name of its list. */
export interface Items {
  walls: Wall;
  cells: Cell;
  zones: Zone;
  obstacles: Obstacle;
  exclusions: Area;
  openings: Area;
  notes: Note;
}

export type ItemKind = keyof Items;
export type ItemLists = { [Kind in ItemKind]: Items[Kind][] };

export type Floor = Filled<Omit<z.output<typeof floorSchema>, ItemKind>, 'id' | 'name' | 'elevationM'> &
  ItemLists;

/** A scenario as a file may give it, with defaults left out. */
export type ScenarioInput = z.input<typeof scenarioSchema>;

export interface Scenario extends Omit<z.output<typeof scenarioSchema>, 'materials' | 'floors'> {
  materials: Material[];
  floors: Floor[];
}
