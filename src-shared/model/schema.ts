import { z } from 'zod';
import { DEFAULT_CELL_TYPES } from './cell-types';
import { antennaPatternSchema, cellTypeSchema, materialSchema } from './equipment-schema';
import {
  antennas,
  decibels,
  heightM,
  id,
  lossDb,
  name,
  point,
  polygon,
  powerDbm,
  rateMbps,
  coordinateSchema,
  STOP,
} from './fields';
import { LIMITS } from './limits';
import { DEFAULT_MATERIALS } from './materials';
import { radioSchema, targetsSchema } from './radio-schema';

/** The scenario as files give it. `readScenario` fills what depends on other fields: ids, names and heights. */

export * from './equipment-schema';
export * from './radio-schema';

export const wallSchema = z.object({
  id: id.optional(),
  from: point,
  to: point,
  material: id,
  /** A wall without a height reaches the ceiling. */
  heightM: heightM.optional(),
});

export const cellSchema = z.object({
  id: id.optional(),
  name: name.optional(),
  at: point,
  heightM: heightM.optional(),
  /** The id of a cell type, which gives the cost and the defaults of this cell's settings. */
  type: id.optional(),
  /** The total power over all carriers and antennas. */
  powerDbm: powerDbm.optional(),
  /** [carrier] how far each is turned down from its equal share of the power; null is off, and absent is 0. */
  carrierBackoffDb: z.array(z.number().min(-10).max(100).nullable()).max(8).optional(),
  /** [carrier][sub-band] how far data is sent below the carrier's even power; null is off. Reference signals keep their power. */
  maskDb: z
    .array(z.array(z.number().min(0).max(100).nullable()).max(LIMITS.subbands))
    .max(8)
    .optional(),
  /** A built-in antenna, or one of the scenario's patterns. */
  antenna: id.optional(),
  /** How the antenna is turned before azimuth and tilt: not at all, with its front to the floor, or upside down. */
  mounting: z.enum(['upright', 'facing-down', 'inverted']).default('upright'),
  /** The azimuth is clockwise from +y. */
  azimuthDeg: z.number().min(-360).max(360).default(0),
  /** The tilt is positive downward. */
  tiltDeg: z.number().min(-90).max(90).default(0),
  /** The default is the number in the radio settings. */
  txAntennas: antennas.optional(),
  /** The offset is added to this cell's path loss. */
  offsetDb: decibels.default(0),
  pci: z.int().min(0).max(1007).optional(),
  /** The PCI plan keeps this cell's PCI. */
  pciLocked: z.boolean().optional(),
  /** Automatic placement keeps this cell as it is. */
  locked: z.boolean().optional(),
  /** A neighbour's or a macro cell: it interferes, serves none of our users, and cannot be coordinated. */
  external: z.boolean().default(false),
});

const areaSchema = z.object({ id: id.optional(), name: name.optional(), polygon });

/** A solid such as a rack or a lift, standing on the floor. */
export const obstacleSchema = areaSchema.extend({
  lossDbPerM: z.number().min(0).max(1000).default(2),
  /** An obstacle without a height reaches the ceiling. */
  heightM: heightM.optional(),
});

const noteSchema = z.object({ id: id.optional(), at: point, text: z.string().max(10_000) });

export const zoneSchema = areaSchema.extend({
  /** The number of users who are active at once. */
  users: z.int().min(0).max(LIMITS.usersPerFloor).default(0),
  /** The downlink and the uplink rate that each user needs; 0 states no demand. */
  demandMbps: rateMbps.default(0),
  uplinkDemandMbps: rateMbps.default(0),
  /** A zone without targets has those of the scenario. */
  targets: targetsSchema.optional(),
});

const pictureSchema = z.object({
  imageId: id,
  widthPx: z.int().min(1).max(LIMITS.pictureSidePx),
  heightPx: z.int().min(1).max(LIMITS.pictureSidePx),
  metresPerPixel: z.number().min(1e-9).max(1e4),
  /** The picture's lower left corner on the plan. */
  origin: point.default([0, 0]),
  /** The rotation is anticlockwise about the origin. */
  rotationDeg: z.number().min(-360).max(360).default(0),
  /** False while `metresPerPixel` is only a guess. */
  scaled: z.boolean().default(true),
});

/** Lines and labels drawn behind the plan, such as furniture. They do not affect the radio. */
const lineworkSchema = z.object({
  /** Each line is a flat list of coordinates: x, y, x, y and so on. */
  lines: z.array(z.array(coordinateSchema).min(4, STOP)).default([]),
  labels: z.array(z.object({ at: point, text: name, sizeM: z.number().positive().max(1000) })).default([]),
});

/** The drawing that a floor was imported from. */
const sourceSchema = z.object({
  name,
  /** [a, b, c, d, e, f]: the plan's point (x, y) is at (a·x + c·y + e, b·x + d·y + f) in the drawing's own units. */
  toDrawing: z.tuple([z.number(), z.number(), z.number(), z.number(), z.number(), z.number()]),
});

/** One reading of a walk test. */
const readingSchema = z.object({
  at: point,
  cell: id,
  rsrpDbm: z.number().min(-160, STOP).max(0, STOP),
});

export const floorSchema = z.object({
  id: id.optional(),
  name: name.optional(),
  /** By default a floor lies on top of the floor listed before it. */
  elevationM: z.number().min(-1e4).max(1e4).optional(),
  heightM: heightM.min(0.5).default(3),
  /** The loss of the slab under this floor. */
  slabLossDb: lossDb.default(20),
  outline: z.array(point).max(LIMITS.polygonCorners).default([]),
  /** True while the outline, or the scale, is an import's guess that the planner has not confirmed. */
  outlineGuessed: z.boolean().optional(),
  scaleGuessed: z.boolean().optional(),
  walls: z.array(wallSchema).max(LIMITS.wallsPerFloor).default([]),
  cells: z.array(cellSchema).max(LIMITS.cells).default([]),
  zones: z.array(zoneSchema).max(LIMITS.areasPerFloor).default([]),
  obstacles: z.array(obstacleSchema).max(LIMITS.areasPerFloor).default([]),
  /** Areas that do not count toward coverage and have no users. */
  exclusions: z.array(areaSchema).max(LIMITS.areasPerFloor).default([]),
  /** Holes in the slab under this floor, such as an atrium. They have no users either. */
  openings: z.array(areaSchema).max(LIMITS.areasPerFloor).default([]),
  /** Areas where automatic placement puts no cell. They still count toward coverage. */
  noMounts: z.array(areaSchema).max(LIMITS.areasPerFloor).default([]),
  notes: z.array(noteSchema).max(LIMITS.areasPerFloor).default([]),
  survey: z.array(readingSchema).max(LIMITS.readings).optional(),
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
  antennas: z.array(antennaPatternSchema).max(1000).default([]),
  cellTypes: z
    .array(cellTypeSchema)
    .max(1000)
    .prefault(() => [...DEFAULT_CELL_TYPES]),
  /** The errors of the calibration at the time it was applied. The error after the fit is cross-validated. */
  calibration: z.object({ readings: z.int().min(1), rmseBeforeDb: lossDb, rmseAfterDb: lossDb }).optional(),
  floors: z.array(floorSchema).min(1).max(LIMITS.floors),
});

type Filled<T, Keys extends keyof T> = Omit<T, Keys> & Required<Pick<T, Keys>>;

export type Picture = z.output<typeof pictureSchema>;
export type Linework = z.output<typeof lineworkSchema>;
export type Material = Filled<z.output<typeof materialSchema>, 'name'>;
export type Wall = Filled<z.output<typeof wallSchema>, 'id'>;
export type Cell = Filled<z.output<typeof cellSchema>, 'id' | 'name' | 'heightM' | 'powerDbm' | 'antenna'>;
export type Reading = z.output<typeof readingSchema>;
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
  noMounts: Area;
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
