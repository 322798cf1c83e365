import { chooseStrategies } from '@shared/features/compare/designs';
import type { Comparison, Selection } from '@shared/features/compare/selection';
import { floorRun } from '../library/stored-runs';
import type { Context, Handlers } from './context';

export async function compare(selection: Selection, { store, pool }: Context): Promise<Comparison> {
  const runs = selection.runIds.map((id) => floorRun(store, id));
  const strategies = chooseStrategies(runs, selection);
  if (runs.length === 1) return { runs, strategies, differences: [] };
  const sides = runs.map(({ id, input }, i) => ({
    ...input,
    strategy: strategies[i],
    partsJson: store.runs.partsJson(id),
  }));
  return { runs, strategies, differences: await pool.compute('compare', sides) };
}

export const comparisonHandlers: Handlers<'comparisons'> = {
  'comparisons.compute': compare,
  'comparisons.list': (_request, { store }) => store.comparisons.list(),
  'comparisons.save'({ name, selection }, { store }) {
    const runs = selection.runIds.map((id) => floorRun(store, id));
    // This throws unless the runs have the selection's strategies.
    chooseStrategies(runs, selection);
    return store.comparisons.save(name, selection);
  },
  'comparisons.setDeleted': ({ id, deleted }, { store }) => store.comparisons.setDeleted(id, deleted),
};
