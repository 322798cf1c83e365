import { z } from 'zod';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { STRATEGIES, type Strategy } from '../../simulation/strategies/strategies';
import type { RunDifferences } from './comparison';

export const MAX_COMPARED_RUNS = 6;

/** The first run is the baseline. A run may stand twice, with two strategies. */
export const selectionSchema = z.object({
  runIds: z.array(z.string().min(1).max(200)).min(1).max(MAX_COMPARED_RUNS),
  /** For the runs that have none of their own. Absent: the most coordinated one that all have. */
  strategy: z.enum(STRATEGIES).optional(),
  /** [run] */
  strategies: z.array(z.enum(STRATEGIES).nullable()).max(MAX_COMPARED_RUNS).optional(),
});

export type Selection = z.output<typeof selectionSchema>;

export interface Comparison {
  runs: FloorRunRecord[];
  /** [run] */
  strategies: Strategy[];
  /** Of each run after the first, from the first. */
  differences: RunDifferences[];
}

export interface SavedComparison {
  id: string;
  name: string;
  selection: Selection;
}
