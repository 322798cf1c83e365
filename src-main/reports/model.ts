import type { Paper } from '@shared/features/report/report-options';
import type { Figure } from '@shared/figures/figures';

/** The width of a page's text, in points, which drawings are made to fit. */
export const CONTENT_WIDTH = 505;
export const CHART_HEIGHT = 165;
export const ACCENT = '#2563c9';
export const TONES = { good: '#17794a', bad: '#b8372b', muted: '#5d6775' } as const;

export interface Drawing {
  kind: 'drawing';
  title: string;
  caption?: string;
  svg: string;
}

export type Block =
  | Figure
  | Drawing
  | { kind: 'lead' | 'paragraph'; text: string }
  | { kind: 'outcome'; text: string; tone?: keyof typeof TONES };

export interface Section {
  title: string;
  blocks: Block[];
}

export interface ReportBody {
  title: string;
  subtitle: string;
  sections: Section[];
}

export interface Cover {
  facts: [label: string, value: string][];
  logoUrl: string | null;
}

/** What every format is written from. */
export interface Report extends ReportBody {
  paper: Paper;
  cover: Cover | null;
  withContents: boolean;
}
