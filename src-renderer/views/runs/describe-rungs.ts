import type { RunInfo } from '@shared/simulation/runs/run-record';
import { BASELINE, LADDER, STRATEGY_INFO } from '@shared/simulation/strategies/strategies';

/** A few words on a finished run's rungs, which tell a plain run from an optimising one and from the whole ladder. */
export function describeRungs({ kpis }: RunInfo): string | null {
  const rungs = LADDER.filter((strategy) => strategy !== BASELINE && kpis?.[strategy]);
  if (rungs.length === 0) return null;
  if (rungs.length === 1) return `${STRATEGY_INFO[rungs[0]].name.toLowerCase()} tried`;
  return rungs.length + 1 === LADDER.length ? 'whole ladder' : `${rungs.length + 1} rungs`;
}
