import { z } from 'zod';
import type { Box } from '../../geometry/box';
import type { Scenario } from '../../model/schema';
import type { ImportFormat } from './file-kinds';

// The options for importing a building, and the preview that they give before any scenario is changed.

export const METRES_PER_UNIT = { mm: 0.001, cm: 0.01, dm: 0.1, m: 1, in: 0.0254, ft: 0.3048 } as const;

/** An option that is left out is guessed from the file. */
export const importOptionsSchema = z.object({
  metresPerUnit: z.number().min(1e-9).max(1e4).optional(),
  /** The layers whose lines become walls; the other layers are backdrop. A material that is left out is guessed. */
  wallLayers: z.array(z.object({ name: z.string(), material: z.string().optional() })).optional(),
  /** The part of the sheet to import, in the drawing's own units, with y up. Null takes the whole sheet. */
  crop: z
    .object({ minX: z.number(), minY: z.number(), maxX: z.number(), maxY: z.number() })
    .nullable()
    .optional(),
  /** The page of a PDF, from 1. */
  page: z.int().min(1).optional(),
  /** Whether access points become cells. */
  cells: z.boolean().optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;

interface ImportedLayer {
  name: string;
  entities: number;
  /** The material of the layer's walls, or null if the layer is only backdrop. */
  material: string | null;
}

/** Something in the file that was not imported. The fields read as a sentence: 12 "hatches" "are fills, not walls". */
export interface Skipped {
  count: number;
  what: string;
  why: string;
}

/** What the planner can choose from in a drawing (DXF, PDF or SVG): its layers, crop, scale and page. */
export interface SheetChoices {
  layers: ImportedLayer[];
  /** The whole sheet and the part that was taken, in the drawing's own units, with y up. */
  extent: Box;
  crop: Box | null;
  /** A coarse picture of the whole sheet in those units, to crop on. Each line is x, y, x, y and so on. */
  overview: number[][];
  /** For PDF and SVG, the size of one unit on paper. At a scale of 1:100, `metresPerUnit` is a hundred times this. */
  paperMetresPerUnit: number | null;
  page: number;
  pages: number;
}

export interface ImportPreview {
  format: ImportFormat;
  /** A valid scenario. The `source` of each floor maps it back to the drawing's coordinates. */
  scenario: Scenario;
  /** The PNG or JPEG files that the floors' pictures refer to. */
  images: { id: string; bytes: Uint8Array }[];
  metresPerUnit: number;
  /** One sentence on where the scale comes from. */
  scaleReason: string;
  sheet: SheetChoices | null;
  /** The number of access points in the file, whether or not they became cells. */
  accessPoints: number;
  skipped: Skipped[];
  warnings: string[];
}

/** A file that has been parsed once, and can be previewed quickly under any options. */
export interface ParsedBuilding {
  preview(options: ImportOptions): ImportPreview | Promise<ImportPreview>;
}
