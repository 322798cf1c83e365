import { BASELINE } from '../../../simulation/strategies/strategies';
import { comparisonFigures } from '../../compare/comparison-figures';
import { recommend } from '../../compare/recommendation';
import { prose, type ReportSection } from './section';

export const comparison: ReportSection = {
  title: 'Comparison',
  onByDefault: true,
  needsSeveralRuns: true,
  scope: 'report',
  blocks({ comparison, sections }) {
    const isInSummary =
      sections.includes('summary') && comparison.strategies.every((strategy) => strategy === BASELINE);
    return [
      ...prose('lead', isInSummary ? null : recommend(comparison).text),
      ...comparisonFigures(comparison),
    ];
  },
};
