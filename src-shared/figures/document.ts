import { chartSvg } from './chart-svg';
import type { Chart, Figure } from './figures';

/** A report as plain data. Every output format is written from it. */

/** The width of a page's text in points. Drawings and charts are made to fit it. */
export const CONTENT_WIDTH = 505;
const CHART_HEIGHT = 165;
export const ACCENT = '#2563c9';
export const TONES = { good: '#17794a', bad: '#b8372b', muted: '#5d6775' } as const;

export const PAPERS = ['a4', 'letter'] as const;

/** A `lead` is a paragraph in larger type. */
export interface Prose {
  kind: 'subheading' | 'lead' | 'paragraph';
  text: string;
}

/** Spreadsheets keep only the tables and charts. An `outcome` is a bold, coloured line. */
export type Block =
  | Figure
  | { kind: 'drawing'; title: string; caption?: string; svg: string }
  | Prose
  | { kind: 'outcome'; text: string; tone?: keyof typeof TONES };

export function blockSvg(block: Chart | { svg: string }): string {
  return 'svg' in block ? block.svg : chartSvg(block, CONTENT_WIDTH, CHART_HEIGHT);
}

/** A heading and the blocks under it. In a PDF, each chapter starts a page. */
export interface Chapter {
  title: string;
  blocks: Block[];
}

export interface ReportBody {
  title: string;
  subtitle: string;
  chapters: Chapter[];
}

export interface Cover {
  facts: [label: string, value: string][];
  logoUrl: string | null;
}

export interface Report extends ReportBody {
  paper: (typeof PAPERS)[number];
  cover: Cover | null;
  withContents: boolean;
}
