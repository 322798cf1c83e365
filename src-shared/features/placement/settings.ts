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
  /** A count and a budget both take in the locked cells. */
  goal: z
    .discriminatedUnion('kind', [
      z.object({ kind: z.literal('fewest') }),
      z.object({ kind: z.literal('count'), cells: cellCountSchema }),
      z.object({ kind: z.literal('budget'), budget: budgetSchema }),
    ])
    .default({ kind: 'fewest' }),
  /** The SINR and rate targets then steer the positions, but not the count. */
  rsrpOnly: z.boolean().default(false),
  /** With each cell's airtime shared equally among the zones' users that it serves; 0 sets no such target. */
  edgeRateMbps: z.number().min(0).max(10_000).default(0),
  /** Absent: new cells are like the scenario's first one. */
  type: id.optional(),
  /** These override the type. */
  powerDbm: powerDbm.optional(),
  antenna: id.optional(),
  mounting: cellSchema.shape.mounting.unwrap().optional(),
  /** Absent: that of the floor's first cell. A lower ceiling brings it down. */
  heightM: heightM.optional(),
});

export type PlacementSettings = z.output<typeof placementSettingsSchema>;
