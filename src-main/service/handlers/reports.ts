import { randomUUID } from 'node:crypto';
import { selectionSchema, type Selection } from '@shared/features/compare/selection';
import { reportOptionsSchema } from '@shared/features/report/report-options';
import type { ReportSubject } from '../../reports/create';
import { FILE_PROJECT } from '../library/stored-runs';
import { compare } from './comparisons';
import type { Context, Handlers } from './context';

async function subjectOf(selection: Selection, context: Context): Promise<ReportSubject> {
  const { store } = context;
  const first = store.runs.finished(selection.runIds[0]);
  if (selection.runIds.length === 1 && first.kind !== 'floor') return { study: first };
  const comparison = await compare(selection, context);
  const images = store.images.of(comparison.runs.map(({ input }) => input.scenario));
  const projectName = first.scenarioId
    ? store.projects.get(store.scenarios.get(first.scenarioId).projectId).name
    : first.name;
  return { title: projectName === FILE_PROJECT.name ? first.name : projectName, comparison, images };
}

export const reportHandlers: Handlers<'reports'> = {
  'reports.create': (request, context) =>
    context.reports.run(request.id ?? randomUUID(), async (task) => {
      const subject = await subjectOf(selectionSchema.parse(request), context);
      return context.pool.documents(
        'createReport',
        {
          options: reportOptionsSchema.parse(request),
          subject,
        },
        { task },
      );
    }),
  'reports.progress': ({ id }, { reports }) => reports.progress(id) ?? { share: 0 },
  'reports.cancel': ({ id }, { reports }) => reports.cancel(id),
};
