import { z } from 'zod';
import { heightM, id, powerDbm } from '../../model/fields';
import { cellSchema } from '../../model/schema';

/** The search's work grows with the cube of the count. */
export const MAX_PLACED_CELLS = 200;
/** The cell-edge rate is the one that this share of the users reaches. */
export const EDGE_SHARE = 0.95;

export const cellCountSchema = z.int().min(1).max(MAX_PLACED_CELLS);
export const budgetSchema = z.number().min(0).max(1e15);

export const placementSettingsSchema = z.object({
  /** A count and a budget both include the locked cells. */
  goal: z
    .discriminatedUnion('kind', [
      z.object({ kind: z.literal('fewest') }),
      z.object({ kind: z.literal('count'), cells: cellCountSchema }),
      z.object({ kind: z.literal('budget'), budget: budgetSchema }),
    ])
    .default({ kind: 'fewest' }),
  /** If true, the RSRP targets and the cell-edge rate alone decide the count. The SINR and downlink targets still steer the positions. */
  rsrpOnly: z.boolean().default(false),
  /** The target for the cell-edge rate of a default run. 0 sets no target. */
  edgeRateMbps: z.number().min(0).max(10_000).default(0),
  /** The curve of results against the cell count goes on for this many cells after the answer. */
  extraCurveCells: z.int().min(0).max(10).default(3),
  /** The cell type. Without one, new cells are copies of the scenario's first cell, or else of `startingType`. */
  type: id.optional(),
  /** The power, antenna and mounting override those of the type. */
  powerDbm: powerDbm.optional(),
  antenna: id.optional(),
  mounting: cellSchema.shape.mounting.unwrap().optional(),
  /** The mounting height, by default that of the floor's first cell. It is capped at the floor's height. */
  heightM: heightM.optional(),
});

export type PlacementSettings = z.output<typeof placementSettingsSchema>;
