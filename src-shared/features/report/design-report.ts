import { sum } from 'd3-array';
import { counted, formatMoment, listed } from '../../base/format';
import { subtask, type Task } from '../../base/task';
import type { Block, Chapter, ReportBody } from '../../figures/document';
import { isPlanned, STRATEGY_INFO } from '../../simulation/strategies/strategies';
import { deployedRuns, designNames } from '../compare/designs';
import type { Comparison } from '../compare/selection';
import { engineNotice } from '../results/engine';
import { availableSectionIds, REPORT_SECTIONS } from './sections/registry';
import type { ReportContext, ReportedDesign, ReportSection } from './sections/section';
import { inSheetOrder } from './sheet-order';

/** A run that is compared under two strategies is one design, unless a strategy's plan gives it other powers. */
function designsOf(comparison: Comparison, task: Task): ReportedDesign[] {
  const runs = deployedRuns(comparison);
  const names = designNames(runs).map((name, i) => {
    const strategy = comparison.strategies[i];
    return isPlanned(strategy) ? `${name}, ${STRATEGY_INFO[strategy].name.toLowerCase()}` : name;
  });
  const designs = [...new Set(names)].map((name) => {
    const run = runs[names.indexOf(name)];
    const strategies = [...new Set(comparison.strategies.filter((_, i) => names[i] === name))];
    const plan = strategies.find(isPlanned);
    const notices = [
      engineNotice(run),
      plan &&
        `This design is shown with other powers than it is configured with: ${STRATEGY_INFO[plan].name.toLowerCase()}.`,
    ].filter((text) => typeof text === 'string');
    const configured = comparison.runs[names.indexOf(name)];
    return { name, run, scenario: run.input.scenario, configured, notices, strategies };
  });
  // Most of the time goes into maps, so progress is shared out by floors.
  const floorsBefore = (index: number): number =>
    sum(designs.slice(0, index), ({ scenario }) => scenario.floors.length);
  const shareBefore = (index: number): number => floorsBefore(index) / floorsBefore(designs.length);
  return designs.map((design, i) => ({ ...design, task: subtask(task, shareBefore(i), shareBefore(i + 1)) }));
}

/** Splits a list into groups of consecutive items that have the same key. */
function consecutive<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups: Item[][] = [];
  items.forEach((item, i) => {
    if (i > 0 && keyOf(item) === keyOf(items[i - 1])) groups[groups.length - 1].push(item);
    else groups.push([item]);
  });
  return groups;
}

/** Sections that share a chapter get one heading, such as "Installation plan and cell schedule". */
function chaptersOf(
  sections: ReportSection[],
  blocksOf: (section: ReportSection) => Block[],
  prefix = '',
): Chapter[] {
  const filled = sections
    .map((section) => ({ section, blocks: blocksOf(section) }))
    .filter(({ blocks }) => blocks.length > 0);
  return consecutive(filled, ({ section }) => section.chapter ?? section).map((parts) => {
    const titles = parts.map(({ section: { title } }, i) => (i === 0 ? title : title.toLowerCase()));
    return {
      title: prefix + listed(titles, Infinity),
      blocks: parts.flatMap(({ blocks }) => blocks),
    };
  });
}

/** The chosen sections in the registry's order. Consecutive sections on designs are written together for one design after another. */
export function designReport(title: string, context: ReportContext, task: Task): ReportBody {
  const { runs } = context.comparison;
  const isComparison = runs.length > 1;
  const designs = designsOf(context.comparison, task);
  const chosen = availableSectionIds(runs.length)
    .filter((id) => context.sections.includes(id))
    .map((id) => REPORT_SECTIONS[id]);
  const chapters = consecutive(chosen, ({ scope }) => scope).flatMap((sections) => [
    ...chaptersOf(sections, (section) => (section.scope === 'report' ? section.blocks(context) : [])),
    ...designs.flatMap((design) =>
      chaptersOf(
        sections,
        (section) => (section.scope === 'design' ? section.blocks(design, context) : []),
        isComparison ? `${design.name}: ` : '',
      ),
    ),
  ]);
  const [{ name }] = designs;
  const subtitle = isComparison
    ? `${counted(runs.length, 'design')} compared`
    : `${name === title ? 'Run' : `${name}, run`} on ${formatMoment(runs[0].createdAt)}`;
  return { title, subtitle, chapters: context.tablesOnly ? inSheetOrder(chapters) : chapters };
}
