import { z } from 'zod';

export const REPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** What a report is asked for with, beside its runs. */
export const reportOptionsSchema = z.object({ format: z.enum(REPORT_FORMATS) });
