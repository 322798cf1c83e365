import { assumptions } from './assumptions';
import { capacity } from './capacity';
import { comparison } from './comparison';
import { installation, materials, schedule } from './installation';
import { maps } from './maps';
import type { ReportSection } from './section';
import { summary } from './summary';

const SECTIONS = {
  cover: { title: 'Cover', onByDefault: true, scope: 'front-matter' },
  contents: { title: 'Contents', onByDefault: true, scope: 'front-matter' },
  summary,
  comparison,
  maps,
  capacity,
  installation,
  schedule,
  materials,
  assumptions,
} satisfies Record<string, ReportSection>;

/** Preferences store these ids and `--sections` takes them, so a released id never changes. */
export type SectionId = keyof typeof SECTIONS;

/** Every section, in the order of the report. */
export const REPORT_SECTIONS: Record<SectionId, ReportSection> = SECTIONS;
export const SECTION_IDS = Object.keys(SECTIONS) as SectionId[];
export const DEFAULT_SECTION_IDS = SECTION_IDS.filter((id) => REPORT_SECTIONS[id].onByDefault);

/** The sections that a report on this many runs can have. */
export function availableSectionIds(runCount: number): SectionId[] {
  return SECTION_IDS.filter((id) => runCount > 1 || !REPORT_SECTIONS[id].needsSeveralRuns);
}
