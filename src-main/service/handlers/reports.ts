import { selectionSchema } from '@shared/comparisons';
import { reportOptionsSchema } from '@shared/report-options';
import type { Handlers } from '../context';
import { FILE_PROJECT } from '../library/stored-runs';
import { compare } from './comparisons';

export const reportHandlers: Handlers<'reports'> = {
  async 'reports.create'(request, context) {
    const { store, pool } = context;
    const [selection, options] = [selectionSchema.parse(request), reportOptionsSchema.parse(request)];
    const first = store.runs.finished(selection.runIds[0]);
    if (selection.runIds.length === 1 && first.kind !== 'floor')
      return pool.documents('createReport', { options, subject: { study: first } });
    const comparison = await compare(selection, context);
    const images = store.images.of(comparison.runs.map(({ input }) => input.scenario));
    const projectName = first.scenarioId
      ? store.projects.get(store.scenarios.get(first.scenarioId).projectId).name
      : first.name;
    const title = projectName === FILE_PROJECT.name ? first.name : projectName;
    return pool.documents('createReport', { options, subject: { title, comparison, images } });
  },
};
