import { z } from 'zod';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../model/limits';

export const REPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

/** In the order of the report. */
export const REPORT_SECTIONS = [
  'cover',
  'contents',
  'summary',
  'comparison',
  'maps',
  'capacity',
  'installation',
  'schedule',
  'materials',
  'assumptions',
] as const;
export type ReportSection = (typeof REPORT_SECTIONS)[number];

export const SECTION_NAMES: Record<ReportSection, string> = {
  cover: 'Cover',
  contents: 'Contents',
  summary: 'Summary',
  comparison: 'Comparison',
  maps: 'Coverage maps',
  capacity: 'Capacity and gains',
  installation: 'Installation plan',
  schedule: 'Cell schedule',
  materials: 'Bill of materials',
  assumptions: 'Assumptions',
};

const MAX_LOGO_BYTES = 2 ** 20;
export const MAX_CURRENCY_LENGTH = 8;

const name = z.string().trim().max(LIMITS.nameLength).default('');

/** The choices that the app remembers between reports. */
export const reportPreferencesSchema = z.object({
  sections: z
    .array(z.enum(REPORT_SECTIONS))
    .min(1)
    .max(REPORT_SECTIONS.length)
    .default(() => [...REPORT_SECTIONS]),
  paper: z.enum(PAPERS).default('a4'),
  customer: name,
  author: name,
  /** Labels the prices. Nothing is converted. */
  currency: z.string().trim().max(MAX_CURRENCY_LENGTH).default(''),
  /** A PNG or JPEG. It is text because preferences are stored as JSON. */
  logo: z
    .object({ name: z.string().max(1000), base64: z.string().max(4 * Math.ceil(MAX_LOGO_BYTES / 3)) })
    .nullable()
    .default(null),
});

export type ReportPreferences = z.output<typeof reportPreferencesSchema>;

/** What a report is asked for with, beside its runs. */
export const reportOptionsSchema = reportPreferencesSchema.extend({ format: z.enum(REPORT_FORMATS) });

export type ReportOptions = z.output<typeof reportOptionsSchema>;

export function logoFromFile(file: { name: string; bytes: Uint8Array }): ReportPreferences['logo'] {
  if (file.bytes.length > MAX_LOGO_BYTES)
    throw new InputError(`${file.name}: a logo may have at most ${MAX_LOGO_BYTES / 2 ** 20} MB.`);
  return {
    name: file.name,
    base64: btoa(Array.from(file.bytes, (byte) => String.fromCharCode(byte)).join('')),
  };
}
