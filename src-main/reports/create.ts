import { formatMoment, safeFileName } from '@shared/base/format';
import { NO_TASK } from '@shared/base/task';
import type { ReportFormat, ReportOptions } from '@shared/features/report/report-options';
import { studyFigures, type Study } from '@shared/features/studies/study-figures';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { coverOf } from './cover';
import { designReport, type DesignSubject } from './design-report';
import { writeHtml } from './html';
import type { Report, ReportBody } from './model';
import { writeCsv, writeXlsx } from './spreadsheets';

export interface ReportOrder {
  options: ReportOptions;
  subject: DesignSubject | { study: Study };
}

/** On demand, since pdfmake takes longer to load than most tasks of this worker take to do. */
const loadPdf = (): Promise<typeof import('./pdf')> => import('./pdf');

const WRITERS: Record<ReportFormat, (report: Report) => string | Promise<Uint8Array>> = {
  pdf: async (report) => (await loadPdf()).writePdf(report),
  html: writeHtml,
  xlsx: writeXlsx,
  csv: writeCsv,
};

function studyReport(study: Study): ReportBody {
  return {
    title: study.name,
    subtitle: `Run ${study.id} of ${formatMoment(study.createdAt)}; seed ${study.input.settings.seed}; engine ${study.engineVersion}`,
    sections: [{ title: 'Results', blocks: studyFigures(study) }],
  };
}

export async function createReport(
  { options, subject }: ReportOrder,
  task = NO_TASK,
): Promise<FileBytes & Warned> {
  task.checkpoint();
  const { format, paper, sections } = options;
  const body = 'study' in subject ? studyReport(subject.study) : designReport(subject, options, task);
  task.checkpoint();
  const report: Report = {
    ...body,
    paper,
    cover: sections.includes('cover') ? coverOf(options) : null,
    withContents: sections.includes('contents') && body.sections.length > 1,
  };
  const content = await WRITERS[format](report);
  return {
    name: `${safeFileName(report.title)}.${format}`,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
    warnings: format === 'pdf' ? (await loadPdf()).fontWarnings(report) : [],
  };
}
