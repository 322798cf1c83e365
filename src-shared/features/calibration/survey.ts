import { z } from 'zod';

export const SURVEY_FIELDS = ['x', 'y', 'floor', 'cell', 'pci', 'rsrp'] as const;
export type SurveyField = (typeof SURVEY_FIELDS)[number];

/** The header of each field's column, or '' for no column. A field that is left out is found by its usual headers. */
export const surveyColumnsSchema = z.partialRecord(z.enum(SURVEY_FIELDS), z.string());
export type SurveyColumns = z.output<typeof surveyColumnsSchema>;

/** How a survey file was read. */
export interface SurveyReading {
  headers: string[];
  columns: SurveyColumns;
  /** The skipped rows, grouped by reason, such as 12 rows that "have no RSRP". */
  skipped: { count: number; why: string; firstLine: number }[];
  warnings: string[];
}
