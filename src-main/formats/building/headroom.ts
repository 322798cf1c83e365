/** An element that begins higher than this is skipped, because a scenario's walls all stand on the floor. */
export const HEADROOM_M = 2;
export const OVERHEAD = `begin more than ${HEADROOM_M} m above the floor`;
