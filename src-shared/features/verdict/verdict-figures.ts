import { max } from 'd3-array';
import { counted, listed } from '../../base/format';
import { MEASURES, type TargetResult } from '../../coverage/targets';
import {
  fixedCell,
  numeric,
  percentCell,
  tableOf,
  type ColumnOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import type { Direction } from '../../link/levels';
import { splitByFloor, ownCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type {
  Assessment,
  Check,
  CheckStatus,
  FloorAssessment,
  Verdict,
} from '../../simulation/runs/assessment';
import { describeTarget } from '../targets/target-figures';
import { shortZones } from './demand';
import { REQUIREMENTS } from './requirements';

type Word = Required<Pick<TableCell, 'text' | 'tone'>>;

/** Each verdict's word and tone. It serves as a table's cell as it is. */
export const VERDICT_WORDS: Record<Verdict, Word> = {
  pass: { text: 'Pass', tone: 'good' },
  fail: { text: 'Fail', tone: 'bad' },
  incomplete: { text: 'Incomplete', tone: 'muted' },
};

/** What a person reads of a floor. A floor on which nothing was checked has no reason to fail, but must not read as a pass. */
export type FloorOutcome = Verdict | 'unchecked';

export const OUTCOME_WORDS: Record<FloorOutcome, Word> = {
  ...VERDICT_WORDS,
  unchecked: { text: 'Not checked', tone: 'muted' },
};

export function floorOutcome({ id, verdict }: FloorAssessment, checks: readonly Check[]): FloorOutcome {
  const own = checks.filter(({ floor }) => floor === id);
  const isUnchecked =
    own.some(({ kind }) => kind === 'coverage') && own.every(({ status }) => status === 'unstated');
  return verdict === 'pass' && isUnchecked ? 'unchecked' : verdict;
}

export const STATUS_WORDS: Record<CheckStatus, Word> = {
  fail: { text: 'Fail', tone: 'bad' },
  missing: { text: 'Incomplete', tone: 'bad' },
  unstated: { text: 'Not stated', tone: 'muted' },
  pass: { text: 'Pass', tone: 'good' },
};

/** A stored run may hold a kind of check that this version does not know. */
export function checkTitle({ kind }: Pick<Check, 'kind'>): string {
  return Object.hasOwn(REQUIREMENTS, kind) ? REQUIREMENTS[kind].title : kind;
}

/** The checks that keep a design from passing, the worst first. */
export function reasonsOf({ checks }: Pick<Assessment, 'checks'>): Check[] {
  return checks.filter(({ status }) => status === 'fail' || status === 'missing');
}

function subjects(checks: readonly Check[], status: CheckStatus): string {
  const titles = new Set(checks.filter((check) => check.status === status).map(checkTitle));
  const words = [...titles].map((title) => title.replace(/^.(?=[a-z])/, (first) => first.toLowerCase()));
  return listed(words, Infinity);
}

/** One sentence that says what the verdict rests on. It follows the verdict's word. */
export function verdictSummary({ verdict, checks }: Pick<Assessment, 'verdict' | 'checks'>): string {
  const missing = subjects(checks, 'missing');
  if (verdict === 'fail')
    return `The design fails on ${subjects(checks, 'fail')}${missing && `, and its ${missing} must still be settled`}.`;
  if (verdict === 'incomplete') return `No check fails, but the design’s ${missing} must still be settled.`;
  const unstated = checks.filter(({ status }) => status === 'unstated').length;
  return `The design meets every stated requirement${unstated > 0 ? `; ${counted(unstated, 'requirement')} ${unstated === 1 ? 'is' : 'are'} not stated` : ''}.`;
}

export function checkTable({ checks }: Pick<Assessment, 'checks'>): Table {
  return tableOf(checks, {
    id: 'checks',
    title: 'Checks',
    caption: 'The design as configured, with the worst result first.',
    columns: [
      ['Check', checkTitle],
      ['Result', ({ status }) => STATUS_WORDS[status]],
      ['Finding', ({ text }) => text],
    ],
  });
}

function targetColumns({ floors }: Assessment): ColumnOf<FloorAssessment>[] {
  return MEASURES.flatMap((measure): ColumnOf<FloorAssessment>[] => {
    const resultOn = ({ targets }: FloorAssessment): TargetResult | undefined =>
      targets.find((result) => !result.zone && result.measure === measure);
    const example = floors.map(resultOn).find(Boolean);
    if (!example) return [];
    const help = `The share of the ${example.over} for which the target holds.`;
    const cell = (floor: FloorAssessment): TableCell | null => {
      const result = resultOn(floor);
      return result ? { ...percentCell(result.share), ...(!result.passed && { tone: 'bad' }) } : null;
    };
    return [[numeric(describeTarget(example), '%', help), cell]];
  });
}

function demandColumns(
  scenario: Scenario,
  { capacity }: Assessment,
  direction: Direction,
): ColumnOf<FloorAssessment>[] {
  const carried = capacity?.[direction];
  if (!carried || carried.demandMetShare === null) return [];
  const name = direction === 'downlink' ? 'Downlink' : 'Uplink';
  const maxLoads = splitByFloor(scenario, carried.loads).map((loads) => max(loads));
  return [
    [
      numeric(`${name} demand met`, '%', 'The share of the users whose demand is met.'),
      (_, floor) => {
        const share = carried.floors[floor]?.demandMetShare ?? null;
        const isShort = shortZones(scenario, floor, carried).length > 0;
        return share === null ? null : { ...percentCell(share, 0), ...(isShort && { tone: 'bad' }) };
      },
    ],
    [
      numeric(`${name} load`, '%', 'The share of its airtime that the busiest cell of the floor needs.'),
      (_, floor) => {
        const load = maxLoads[floor];
        return load === undefined ? null : { ...percentCell(load, 0), ...(load > 1 && { tone: 'bad' }) };
      },
    ],
  ];
}

/** A row for each floor: its verdict, its targets, and its demand in each direction that states one. */
export function floorTable(scenario: Scenario, assessment: Assessment): Table {
  return tableOf(assessment.floors, {
    id: 'floor-verdicts',
    title: 'Floors',
    columns: [
      ['Floor', (_, floor) => scenario.floors[floor].name],
      ['Verdict', (floor) => OUTCOME_WORDS[floorOutcome(floor, assessment.checks)]],
      [numeric('Cells'), (_, floor) => fixedCell(ownCells(scenario.floors[floor]).length, 0)],
      ...targetColumns(assessment),
      ...demandColumns(scenario, assessment, 'downlink'),
      ...demandColumns(scenario, assessment, 'uplink'),
    ],
  });
}
