import { z } from 'zod';
import { antennas, id, lossDb, modulation, name, powerDbm } from './fields';

export const SUBSTANCE_IDS = [
  'concrete',
  'brick',
  'plasterboard',
  'wood',
  'glass',
  'ceiling-board',
  'chipboard',
  'plywood',
  'marble',
  'metal',
] as const;

/** A wall of one ITU-R P.2040 material: `leaves` slabs of this thickness, whose losses add. */
export const slabSchema = z.object({
  substance: z.enum(SUBSTANCE_IDS),
  thicknessMm: z.number().min(0.1).max(5000),
  leaves: z.int().min(1).max(10).default(1),
});

/** A material's loss is `lossDb` at any frequency, or else the loss of `slab`, or else interpolated from `lossByFrequency`. */
export const materialSchema = z
  .object({
    id,
    name: name.optional(),
    lossDb: lossDb.optional(),
    slab: slabSchema.optional(),
    /** Points of [MHz, dB]. The loss is linear between them and constant beyond the ends. */
    lossByFrequency: z
      .array(z.tuple([z.number().positive(), lossDb]))
      .min(1)
      .max(100)
      .optional(),
    /** The source of the loss figures. */
    source: name.optional(),
    colour: z
      .string()
      .regex(/^#[0-9a-fA-F]{6}$/, 'must be a colour such as #5b6472')
      .default('#5b6472'),
  })
  .refine((material) => (material.lossDb ?? material.slab ?? material.lossByFrequency) !== undefined, {
    path: ['lossDb'],
    message: 'is missing',
  });

/** [degree] the attenuation below the peak. */
const cut = z.array(z.number().min(0).max(500)).length(360);

/** A measured antenna, as in an MSI file. */
export const antennaPatternSchema = z.object({
  id,
  name,
  gainDbi: z.number().min(-50).max(50),
  /** The horizontal cut runs clockwise from the front, seen from above. */
  horizontalDb: cut,
  /** The vertical cut runs downward from the front horizon: 90 is down, 180 the rear horizon, 270 up. */
  verticalDb: cut,
  /** Set for manufacturers who count the horizontal cut anticlockwise. */
  mirrored: z.boolean().default(false),
  frequencyMHz: z.number().positive().optional(),
});

export const cellTypeSchema = z.object({
  id,
  name,
  powerDbm,
  txAntennas: antennas.default(2),
  antenna: id.default('isotropic'),
  /** A type without one of these limits supports whatever the radio settings allow. */
  downlinkModulation: modulation.optional(),
  uplinkModulation: modulation.optional(),
  downlinkLayers: antennas.optional(),
  uplinkLayers: antennas.optional(),
  /** The lowest total power that the cell can be set to. */
  minPowerDbm: powerDbm.optional(),
  /** The cost and the power consumption are absent until the planner enters them. */
  price: z.number().min(0).max(1e12).optional(),
  consumptionW: z.number().min(0).max(1e6).optional(),
});

export type WallSlab = z.output<typeof slabSchema>;
export type AntennaPattern = z.output<typeof antennaPatternSchema>;
export type CellType = z.output<typeof cellTypeSchema>;
