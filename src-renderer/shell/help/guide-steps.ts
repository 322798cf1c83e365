import { allCells, totalUsers } from '@shared/model/queries';
import type { AppState } from '../../state/app-state.svelte';

export const GUIDE_STEPS = ['Open', 'Simulate', 'Read', 'Report'];

/** The planner's current step and its advice. Both are derived from the app's state, so they are never out of date. */
export function guideStep({ editor, screen, projectRuns, help }: AppState): [index: number, advice: string] {
  if (help.guideFinished)
    return [
      GUIDE_STEPS.length,
      'You have finished the guide. To plan your own building, drop its drawing or picture on this window.',
    ];
  if (screen === 'lab' && !editor) return [0, 'Go to Projects, and open an example.'];
  if (!editor || screen === 'library')
    return [0, 'Pick an example below. Four short steps lead from it to a PDF for your customer.'];
  const { id, committed } = editor.document;
  const states = projectRuns.filter(({ scenarioId }) => scenarioId === id).map(({ state }) => state);
  if (states.includes('done'))
    return screen === 'results'
      ? [
          3,
          'Point at a word with a dotted underline to learn what it means. Then press Export PDF, and save it.',
        ]
      : [2, 'Open the Results tab to see the verdict, the capacity, and what coordination would add.'];
  if (states.includes('running'))
    return [2, 'The users are being simulated. The Results tab shows the figures as they come in.'];
  if (screen !== 'plan') return [1, 'Go to the Plan tab, look the design over, and press Run.'];
  return allCells(committed).length > 0 && totalUsers(committed) > 0
    ? [1, 'The colours show the coverage. Drag a cell to see it change, then press Run at the top right.']
    : [1, 'Follow the hints on the plan until it has cells and users, then press Run at the top right.'];
}
