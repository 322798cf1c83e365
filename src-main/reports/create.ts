import type { FileBytes, Warned } from '@shared/api';
import type { ReportFormat } from '@shared/report-options';
import { formatMoment, safeFileName } from '@shared/presentation/format';
import { studyFigures, type Study } from '@shared/presentation/study-figures';
import { designReport, type DesignSubject } from './design-report';
import { writeHtml } from './html';
import type { Report } from './model';
import { writePdf } from './pdf';
import { writeCsv, writeXlsx } from './spreadsheets';

export interface ReportOrder {
  format: ReportFormat;
  subject: DesignSubject | { study: Study };
}

const WRITERS: Record<ReportFormat, (report: Report) => string | Promise<Uint8Array>> = {
  pdf: writePdf,
  html: writeHtml,
  xlsx: writeXlsx,
  csv: writeCsv,
};

function studyReport(study: Study): Report {
  return {
    title: study.name,
    subtitle: `Run ${study.id} of ${formatMoment(study.createdAt)}; seed ${study.input.settings.seed}; engine ${study.engineVersion}`,
    sections: [{ title: 'Results', blocks: studyFigures(study) }],
  };
}

export async function createReport({ format, subject }: ReportOrder): Promise<FileBytes & Warned> {
  const report =
    'study' in subject
      ? studyReport(subject.study)
      : designReport(subject, format === 'pdf' || format === 'html');
  const content = await WRITERS[format](report);
  return {
    name: `${safeFileName(report.title)}.${format}`,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
    warnings: [],
  };
}
