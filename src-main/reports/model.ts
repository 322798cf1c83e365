import type { Figure } from '@shared/presentation/figures';

/** The width of a page's text, in points, which drawings are made to fit. */
export const CONTENT_WIDTH = 505;
export const CHART_HEIGHT = 165;
export const TONES = { good: '#17794a', bad: '#b8372b', muted: '#5d6775' } as const;

export interface Drawing {
  kind: 'drawing';
  title: string;
  caption?: string;
  svg: string;
}

export type Block = Figure | Drawing | { kind: 'lead' | 'paragraph'; text: string };

export interface Section {
  title: string;
  blocks: Block[];
}

/** What every format is written from. */
export interface Report {
  title: string;
  subtitle: string;
  sections: Section[];
}
