import { z } from 'zod';
import { InputError } from '../../base/errors';
import { PAPERS } from '../../figures/document';
import { LIMITS } from '../../model/limits';
import { DEFAULT_SECTION_IDS, SECTION_IDS } from './sections/registry';

/** The output formats by file extension. The type checker asks for a writer for each in `src-main/reports/create.ts`. */
export const REPORT_FORMATS = {
  pdf: { label: 'PDF', tablesOnly: false },
  html: { label: 'Web page (HTML)', tablesOnly: false },
  xlsx: { label: 'Excel workbook (XLSX)', tablesOnly: true },
  csv: { label: 'Tables (CSV)', tablesOnly: true },
};
export type ReportFormat = keyof typeof REPORT_FORMATS;
export const REPORT_FORMAT_IDS = Object.keys(REPORT_FORMATS) as ReportFormat[];

const MAX_LOGO_BYTES = 2 ** 20;
export const MAX_CURRENCY_LENGTH = 8;

const name = z.string().trim().max(LIMITS.nameLength).default('');

/** The choices that the app remembers between reports. */
export const reportPreferencesSchema = z.object({
  sections: z
    .array(z.enum(SECTION_IDS))
    .min(1)
    .max(SECTION_IDS.length)
    .default(() => [...DEFAULT_SECTION_IDS]),
  paper: z.enum(PAPERS).default('a4'),
  customer: name,
  author: name,
  /** The label printed beside costs. No amount is converted. */
  currency: z.string().trim().max(MAX_CURRENCY_LENGTH).default(''),
  /** A PNG or JPEG. It is held as base64 because preferences are stored as JSON. */
  logo: z
    .object({ name: z.string().max(1000), base64: z.string().max(4 * Math.ceil(MAX_LOGO_BYTES / 3)) })
    .nullable()
    .default(null),
});

export type ReportPreferences = z.output<typeof reportPreferencesSchema>;

/** Everything in a request for a report except the runs. */
export const reportOptionsSchema = reportPreferencesSchema.extend({ format: z.enum(REPORT_FORMAT_IDS) });

export type ReportOptions = z.output<typeof reportOptionsSchema>;

export function logoFromFile(file: { name: string; bytes: Uint8Array }): ReportPreferences['logo'] {
  if (file.bytes.length > MAX_LOGO_BYTES)
    throw new InputError(`${file.name}: a logo must be no larger than ${MAX_LOGO_BYTES / 2 ** 20} MB.`);
  const binary = Array.from(file.bytes, (byte) => String.fromCharCode(byte)).join('');
  return { name: file.name, base64: btoa(binary) };
}
