import { z } from 'zod';
import { BAND_IDS } from './bands';
import { antennas, decibels, heightM, modulation, powerDbm, rateMbps } from './fields';

export const MAX_CARRIERS = 8;

const noiseFigureDb = z.number().min(0).max(30);

export const radioSchema = z.object({
  technology: z.enum(['nr', 'lte']).default('nr'),
  /** The band is used only for warnings: any frequency is valid. */
  band: z.enum(BAND_IDS).optional(),
  frequencyMHz: z.number().min(400).max(7125).default(3600),
  /** The whole band, split into equal carriers. */
  bandwidthMHz: z.number().positive().max(1000).default(40),
  carriers: z.int().min(1).max(MAX_CARRIERS).default(2),
  subcarrierKHz: z.literal([15, 30, 60]).default(30),
  txAntennas: antennas.default(2),
  rxAntennas: antennas.default(2),
  userHeightM: heightM.default(1.5),
  noiseFigureDb: noiseFigureDb.default(7),
  /** What the devices and the network support. A cell's type may support less. */
  downlinkModulation: modulation.default('256qam'),
  uplinkModulation: modulation.default('64qam'),
  downlinkLayers: antennas.default(8),
  /** A device has one transmit antenna for each uplink layer. */
  uplinkLayers: antennas.default(1),
  /** The share of the downlink's resource elements that carry no user data. */
  overheadShare: z.number().min(0).max(0.9).default(0.14),
  downlinkShare: z.number().min(0.01).max(1).default(0.743),
  unservedBelowDbm: z.number().min(-200).max(0).default(-120),
  /** The share of the time that our other cells send, in maps and predictions. */
  cellLoad: z.number().min(0).max(1).default(1),
  /** A cell whose RSRP is within this margin of the strongest cell's overlaps with it. */
  handoverMarginDb: z.number().min(0).max(30).default(3),
  /** The planner's own EIRP limit, for a cell's total power. */
  eirpLimitDbm: powerDbm.optional(),

  uplinkShare: z.number().min(0).max(1).default(0.229),
  uplinkOverheadShare: z.number().min(0).max(0.9).default(0.08),
  cellNoiseFigureDb: noiseFigureDb.default(13),
  userPowerDbm: powerDbm.default(23),
  /** P0 and α of open-loop power control. */
  uplinkTargetDbm: z.number().min(-130).max(-30).default(-90),
  uplinkCompensation: z.number().min(0).max(1).default(1),
  /** The rise of the uplink noise from other networks, and from traffic that no zone states. */
  uplinkNoiseRiseDb: z.number().min(0).max(60).default(3),

  /** The id of a propagation model. Loading checks it against the registry of models. */
  model: z.string().default('multi-wall'),
  pathLossExponent: z.number().min(1).max(8).default(2),
  offsetDb: decibels.default(0),
  /** The loss of the dominant path for each 90° that it turns. */
  turnLossDb: z.number().min(0).max(60).default(5),
  shadowingDb: z.number().min(0).max(20).default(4),
  decorrelationM: z.number().min(0.1).max(1000).default(8),
  ricianKDb: z.number().min(-30).max(60).default(7),
});

export const targetsSchema = z.object({
  rsrpDbm: z.number().min(-160).max(-20).default(-95),
  sinrDb: z.number().min(-20).max(50).default(0),
  /** The rates of a user who has a cell to itself; 0 sets no such target. */
  downlinkMbps: rateMbps.default(0),
  uplinkMbps: rateMbps.default(0),
  /** Each target must hold for this share of the area, or of the users. */
  share: z.number().min(0.01).max(1).default(0.9),
  over: z.enum(['area', 'users']).default('area'),
  /** A margin for shadowing: the predicted RSRP must exceed its target by this much. */
  marginDb: z.number().min(0).max(40).default(0),
});

export type Modulation = z.output<typeof modulation>;
export type Radio = z.output<typeof radioSchema>;
export type Targets = z.output<typeof targetsSchema>;
