import { z } from 'zod';
import type { Box } from '../../geometry/box';
import type { Scenario } from '../../model/schema';
import type { ImportFormat } from './file-kinds';

/** What the planner chooses about a building file, and what comes of it, before anything is changed. */

export const METRES_PER_UNIT = { mm: 0.001, cm: 0.01, dm: 0.1, m: 1, in: 0.0254, ft: 0.3048 } as const;

/** Whatever is left out is guessed. */
export const importOptionsSchema = z.object({
  metresPerUnit: z.number().min(1e-9).max(1e4).optional(),
  /** The layers whose lines become walls. A material left out is guessed from the layer's name. All others stay as the backdrop. */
  wallLayers: z.array(z.object({ name: z.string(), material: z.string().optional() })).optional(),
  /** In the drawing's own units, with y up. Null takes the whole sheet. */
  crop: z
    .object({ minX: z.number(), minY: z.number(), maxX: z.number(), maxY: z.number() })
    .nullable()
    .optional(),
  /** From 1. */
  page: z.int().min(1).optional(),
  /** Whether access points become cells. */
  cells: z.boolean().optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;

export interface ImportedLayer {
  name: string;
  entities: number;
  /** The material of its walls; null where it is only backdrop. */
  material: string | null;
}

/** Something in the file that was not taken, such as 12 "hatches", because they "are fills, not walls". */
export interface Skipped {
  count: number;
  what: string;
  why: string;
}

/** Of formats that are lines on a sheet, where scale, layers and crop are open to choice. */
export interface SheetChoices {
  layers: ImportedLayer[];
  /** The whole sheet and the part that was taken, in the drawing's own units, with y up. */
  extent: Box;
  crop: Box | null;
  /** A coarse picture of the whole sheet in those units, to crop on. Each line is x, y, x, y and so on. */
  overview: number[][];
  /** Of PDF and SVG: the size of one unit on paper, so that a scale of 1:100 is a hundred times this. */
  paperMetresPerUnit: number | null;
  page: number;
  pages: number;
}

export interface ImportPreview {
  format: ImportFormat;
  /** Valid as it stands. The `source` of each floor leads back to the drawing's coordinates. */
  scenario: Scenario;
  /** PNG or JPEG, by the ids that the floors' pictures name. */
  images: { id: string; bytes: Uint8Array }[];
  metresPerUnit: number;
  /** One sentence on where the scale comes from. */
  scaleReason: string;
  sheet: SheetChoices | null;
  /** How many the file has, whether or not they were taken as cells. */
  accessPoints: number;
  skipped: Skipped[];
  warnings: string[];
}

/** A file that has been parsed once, and can be previewed quickly under any options. */
export interface ParsedBuilding {
  preview(options: ImportOptions): ImportPreview | Promise<ImportPreview>;
}
