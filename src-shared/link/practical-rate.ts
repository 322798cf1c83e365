const GAP_DB = 4;
/** 256QAM at the highest code rate: TS 38.214 table 5.2.2.1-3, CQI 15. */
const TOP_BITS_PER_LAYER = 7.4063;

/**
 * A layer carries log(1 + inverseGap·SINR / (1 + distortion·SINR)) nat on each resource element. That follows CQI table 2 and
 * levels off at 256QAM. Maps and the solver share it.
 */
export const PRACTICAL_RATE = {
  distortion: 10 ** (-GAP_DB / 10) / (2 ** TOP_BITS_PER_LAYER - 1),
  inverseGap: 10 ** (-GAP_DB / 10),
} as const;
