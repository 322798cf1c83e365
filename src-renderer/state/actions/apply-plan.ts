import { withRunPlan } from '@shared/features/masks/run-plan';
import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
import type { Strategy } from '@shared/simulation/strategies/strategies';
import type { AppState } from '../app-state.svelte';
import { call } from '../service/client.svelte';

/**
 * Writes a run's plan into the open scenario, as one undo step. It returns false, and changes nothing, unless that is the
 * scenario which the run froze.
 */
export async function applyRunPlan(app: AppState, run: FloorRunRecord, strategy: Strategy): Promise<boolean> {
  const { editor } = app;
  if (editor?.document.id !== run.scenarioId) return false;
  const scenario = editor.document.committed;
  await app.save();
  const { outdated } = await call('runs.wait', { id: run.id });
  if (outdated || app.editor !== editor || editor.document.committed !== scenario) return false;
  editor.document.commit(withRunPlan(run, strategy, scenario) ?? scenario);
  return true;
}
