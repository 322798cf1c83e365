import { formatMoment, safeFileName } from '@shared/base/format';
import { NO_TASK, subtask, type Task } from '@shared/base/task';
import type { Comparison } from '@shared/features/compare/selection';
import { designReport } from '@shared/features/report/design-report';
import {
  REPORT_FORMATS,
  type ReportFormat,
  type ReportOptions,
} from '@shared/features/report/report-options';
import type { ReportContext } from '@shared/features/report/sections/section';
import { studyFigures, type Study } from '@shared/features/studies/study-figures';
import type { Report, ReportBody } from '@shared/figures/document';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { version } from '../../package.json';
import { coverOf } from './cover';
import { floorDrawings } from './map-svg';
import { writeHtml } from './writers/html';
import { writeCsv, writeXlsx } from './writers/spreadsheets';

/** A report is on one or more runs of designs, with their floors' pictures by id, or on one study. */
export type ReportSubject =
  { title: string; comparison: Comparison; images: Map<string, Uint8Array> } | { study: Study };

/** The share of the time that goes into the content, where there are many maps. The rest goes into writing the file. */
const CONTENT_SHARE = 0.8;

type Writer = (report: Report) => Promise<{ content: string | Uint8Array; warnings?: string[] }>;

const WRITERS: Record<ReportFormat, Writer> = {
  // This writer is loaded on demand, since pdfmake takes longer to load than most tasks of this worker take to run.
  pdf: async (report) => (await import('./writers/pdf')).writePdf(report),
  html: async (report) => ({ content: writeHtml(report) }),
  xlsx: async (report) => ({ content: await writeXlsx(report) }),
  csv: async (report) => ({ content: writeCsv(report) }),
};

function studyReport(study: Study): ReportBody {
  return {
    title: study.name,
    subtitle: `Run ${study.id} of ${formatMoment(study.createdAt)}; seed ${study.input.settings.seed}; engine ${study.engineVersion}`,
    chapters: [{ title: 'Results', blocks: studyFigures(study) }],
  };
}

function bodyOf(subject: ReportSubject, options: ReportOptions, task: Task): ReportBody {
  if ('study' in subject) return studyReport(subject.study);
  const context: ReportContext = {
    comparison: subject.comparison,
    sections: options.sections,
    currency: options.currency,
    tablesOnly: REPORT_FORMATS[options.format].tablesOnly,
    appVersion: version,
    drawFloor: (scenario, floor) => floorDrawings(scenario, floor, subject.images),
  };
  return designReport(subject.title, context, task);
}

/** A report can be cancelled while its content is computed, but not while its file is written. */
export async function createReport(
  { options, subject }: { options: ReportOptions; subject: ReportSubject },
  task = NO_TASK,
): Promise<FileBytes & Warned> {
  task.checkpoint();
  const { format, paper, sections } = options;
  const body = bodyOf(subject, options, subtask(task, 0, CONTENT_SHARE));
  task.checkpoint();
  const { content, warnings = [] } = await WRITERS[format]({
    ...body,
    paper,
    cover: sections.includes('cover') ? coverOf(options) : null,
    withContents: sections.includes('contents') && body.chapters.length > 1,
  });
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { name: `${safeFileName(body.title)}.${format}`, bytes, warnings };
}
