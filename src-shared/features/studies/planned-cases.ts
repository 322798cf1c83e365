import type { FloorRunInput, RunKind } from '../../simulation/runs/run-record';
import { sweepCases, type SweepInput } from '../sweep/sweep';
import type { RunInput } from './run-kinds';

/** The designs for which a run must find fixed plans before its first part. */
export function plannedCases(kind: RunKind, input: RunInput): FloorRunInput[] {
  if (kind === 'sweep') return sweepCases(input as SweepInput);
  return kind === 'floor' ? [input as FloorRunInput] : [];
}
