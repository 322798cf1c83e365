import { z } from 'zod';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { STRATEGIES, type Strategy } from '../../simulation/strategies/strategies';
import type { LaterRun } from './differences';

export const MAX_COMPARED_RUNS = 6;

/** The first run is the baseline. A run may appear twice, with different strategies. */
export const selectionSchema = z.object({
  runIds: z.array(z.string().min(1).max(200)).min(1).max(MAX_COMPARED_RUNS),
  /** The strategy of runs without an entry in `strategies`. The default is the lead strategy among those that all runs have. */
  strategy: z.enum(STRATEGIES).optional(),
  /** [run] a strategy for that run alone, or null. */
  strategies: z.array(z.enum(STRATEGIES).nullable()).max(MAX_COMPARED_RUNS).optional(),
});

export type Selection = z.output<typeof selectionSchema>;

export interface Comparison {
  runs: FloorRunRecord[];
  /** [run] the strategy that the run is compared under. */
  strategies: Strategy[];
  /** [run - 1] each later run's differences from the first run. */
  differences: LaterRun[];
}

export interface SavedComparison {
  id: string;
  name: string;
  selection: Selection;
}
