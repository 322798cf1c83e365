import { comparisonFigures } from '../../compare/comparison-figures';
import { recommend } from '../../compare/recommendation';
import type { ReportSection } from './section';

export const comparison: ReportSection = {
  title: 'Comparison',
  onByDefault: true,
  needsSeveralRuns: true,
  scope: 'report',
  blocks: (report) => [
    { kind: 'lead', text: recommend(report.comparison).text },
    ...comparisonFigures(report.comparison),
  ],
};
