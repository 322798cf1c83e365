import type { BrowserWindow } from 'electron';
import type { RunInfo } from '@shared/simulation/runs/run-record';

const NO_BAR = -1;

/** Returns the listener that shows on the task bar or the Dock how far the runs have come. */
export function taskBarProgress(window: BrowserWindow): (run: RunInfo) => void {
  // A finished run counts until all runs have ended, or the bar would jump back each time one finishes.
  const batch = new Map<string, RunInfo>();
  return (run) => {
    if (run.state === 'running' || run.state === 'done') batch.set(run.id, run);
    else batch.delete(run.id);
    const runs = [...batch.values()];
    const total = (key: 'parts' | 'partsDone'): number => runs.reduce((sum, each) => sum + each[key], 0);
    const busy = runs.some(({ state }) => state === 'running');
    if (!busy) batch.clear();
    if (!window.isDestroyed()) window.setProgressBar(busy ? total('partsDone') / total('parts') : NO_BAR);
  };
}
