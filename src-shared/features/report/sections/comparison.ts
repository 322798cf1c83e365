import { comparisonFigures } from '../../compare/comparison-figures';
import { verdict } from '../../compare/verdict';
import type { ReportSection } from './section';

export const comparison: ReportSection = {
  title: 'Comparison',
  onByDefault: true,
  needsSeveralRuns: true,
  scope: 'report',
  blocks: (report) => [
    { kind: 'lead', text: verdict(report.comparison) },
    ...comparisonFigures(report.comparison),
  ],
};
