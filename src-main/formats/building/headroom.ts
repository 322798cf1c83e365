/** What begins higher than this hangs over people's heads, and the scenario has only things that stand on the floor. */
export const HEADROOM_M = 2;
export const OVERHEAD = `begin more than ${HEADROOM_M} m above the floor`;
