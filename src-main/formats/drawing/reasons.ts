/** Why something in a drawing is left out, as `Findings.skip` takes it. */
export type Reason = readonly [what: string, why: string];

export const DAMAGED: Reason = ['shapes', 'have missing or impossible coordinates'];
export const HIDDEN: Reason = ['shapes', 'are hidden in the drawing'];
