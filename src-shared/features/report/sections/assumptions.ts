import type { Block } from '../../../figures/document';
import { radioWarnings } from '../../check/radio-warnings';
import { assumptionTable } from '../../results/assumptions';
import type { ReportSection } from './section';

export const assumptions: ReportSection = {
  title: 'Assumptions',
  onByDefault: true,
  scope: 'design',
  blocks: ({ run, scenario }, { appVersion }) => [
    ...radioWarnings(scenario).map((text): Block => ({ kind: 'paragraph', text: `Warning: ${text}` })),
    { ...assumptionTable(run), title: 'Radio model and run settings' },
    { kind: 'paragraph', text: `Written by Cellwright ${appVersion}. All figures are predictions.` },
  ],
};
