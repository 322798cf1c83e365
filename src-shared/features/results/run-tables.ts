import { range } from 'd3-array';
import { counted, formatFixed, formatPercent } from '../../base/format';
import {
  fixedCell,
  gainCell,
  numeric,
  percentCell,
  rateCell,
  tableOf,
  type ColumnOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { toDb } from '../../link/levels';
import { hasMasks } from '../../link/subbands';
import { carrierShares } from '../../model/cell-types';
import { allCells, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { RateKpis } from '../../simulation/kpis/kpis';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import {
  BASELINE,
  isIterative,
  STRATEGY_INFO,
  usesSubbands,
  type Strategy,
} from '../../simulation/strategies/strategies';
import { MIN_SHOWN_GAIN, requirementOf, requiringStrategy } from './headline';
import { countsSignalling, RATE_KPIS, signallingCell, strategyCell, strategyResults } from './kpi-columns';

const HELP = {
  gain: 'The gain in fair rate over the design as configured.',
  iterations: 'In one iteration, every cell updates once.',
  converged:
    'The share of drops in which the fair rate stopped changing within the maximum number of iterations.',
  moved: 'Users handed over to a cell other than their strongest.',
  survives:
    'How much of the gain with perfect knowledge is left with estimated channels. Both gains are over the design as configured, which may lose more to the errors.',
};

/** What a strategy does, and what it requires. */
export function describeStrategy(run: FloorRunRecord, strategy: Strategy): string {
  const requiring = requiringStrategy(run, strategy);
  const instead =
    strategy === BASELINE
      ? 'Each cell sends with the design’s own powers and masks.'
      : 'No mask did better than carrier powers alone, so this plan has none.';
  const does = requiring === strategy ? STRATEGY_INFO[strategy].does : instead;
  return `${does} Requires ${requirementOf(requiring)}.`;
}

/** The baseline's own row shows no gain. */
function gainOf(strategy: Strategy, rateMbps: number, baselineMbps: number): TableCell | null {
  return strategy === BASELINE ? null : gainCell(rateMbps, baselineMbps);
}

function requiresColumn(run: FloorRunRecord): ColumnOf<{ strategy: Strategy }> {
  return ['Requires', ({ strategy }) => STRATEGY_INFO[requiringStrategy(run, strategy)].requires];
}

const KPI_COLUMNS = RATE_KPIS.map((kpi): ColumnOf<RateKpis> => [kpi, (row) => kpi.cell(row[kpi.key])]);

export function describeStressCase({ input: { settings, scenario } }: FloorRunRecord): string {
  return `Downlink rates while all users download at once (full buffer), over ${counted(settings.drops, 'drop')} of ${counted(totalUsers(scenario), 'user')}, with perfect channel knowledge.`;
}

/** The full-buffer rates of the design as configured, or with a plan's powers. */
export function stressTable(run: FloorRunRecord, strategy: Strategy = BASELINE): Table {
  return tableOf([summaryOf(run, strategy)], {
    id: 'stress-case',
    title: 'Stress case',
    caption: describeStressCase(run),
    columns: [['Design', () => strategyCell(strategy)], ...KPI_COLUMNS],
  });
}

/** Programs read columns that people find in the ladder. */
type Reader = 'person' | 'program';

export function kpiTable(run: FloorRunRecord, reader: Reader = 'person'): Table {
  const baselineMbps = summaryOf(run, BASELINE).fairRateMbps;
  const [fair, ...others] = KPI_COLUMNS;
  return tableOf(strategyResults(run), {
    id: 'kpis',
    title: 'User rates by strategy',
    caption: `The stress case. ${describeStressCase(run)}`,
    columns: [
      ['Strategy', (row) => strategyCell(row.strategy)],
      fair,
      [numeric('Gain', '%', HELP.gain), (row) => gainOf(row.strategy, row.fairRateMbps, baselineMbps)],
      ...others,
      reader === 'program' && requiresColumn(run),
    ],
  });
}

export function strategyTable(run: FloorRunRecord, reader: Reader = 'person'): Table {
  const { reassociate } = run.input.settings;
  const noteOn = (strategy: Strategy): string | undefined => {
    if (reader === 'program') return STRATEGY_INFO[strategy].does;
    return STRATEGY_INFO[strategy].onLadder ? undefined : describeStrategy(run, strategy);
  };
  return tableOf(strategyResults(run), {
    id: 'strategies',
    title: reader === 'program' ? 'What each strategy does and requires' : 'Iterations and signalling',
    caption:
      'The figures are means per drop. Signalling is the data that the cells exchange until the solver converges. It is not counted for a central controller.',
    columns: [
      ['Strategy', ({ strategy }) => ({ ...strategyCell(strategy), note: noteOn(strategy) })],
      reader === 'program' && requiresColumn(run),
      [
        numeric('Iterations', undefined, HELP.iterations),
        (row) => (isIterative(row.strategy) ? fixedCell(row.sweeps, 0) : null),
      ],
      [
        numeric('Converged', '%', HELP.converged),
        (row) => (isIterative(row.strategy) ? percentCell(row.convergedShare, 0) : null),
      ],
      [numeric('Messages'), (row) => (countsSignalling(row.strategy) ? fixedCell(row.messages, 0) : null)],
      [numeric('Signalling', 'kB'), (row) => signallingCell(row.strategy, row)],
      reassociate && [numeric('Users moved', undefined, HELP.moved), (row) => fixedCell(row.movedUsers, 1)],
    ],
  });
}

/** Returns null if the run was not also scored with estimated channels. */
export function estimationTable(run: FloorRunRecord): Table | null {
  const { channelErrorDb } = run.input.settings;
  const { fairRateMbps: baselineMbps, estimated } = summaryOf(run, BASELINE);
  if (channelErrorDb === null || !estimated) return null;
  const rows = strategyResults(run).map((row) => ({
    ...row,
    estimatedMbps: row.estimated?.fairRateMbps ?? 0,
  }));
  const survivingGain = ({ fairRateMbps, estimatedMbps }: (typeof rows)[number]): TableCell | null => {
    const gainMbps = fairRateMbps - baselineMbps;
    const survivingMbps = Math.max(0, estimatedMbps - estimated.fairRateMbps);
    if (gainMbps <= MIN_SHOWN_GAIN * baselineMbps) return null;
    return survivingMbps < gainMbps ? percentCell(survivingMbps / gainMbps, 0) : { text: 'all', value: 100 };
  };
  return tableOf(rows, {
    id: 'channel-knowledge',
    title: 'With imperfect channel knowledge',
    caption: `The cells decide on channel estimates whose error is ${formatFixed(-channelErrorDb, 0)} dB below the channel, and the rates are computed on the true channel. Link adaptation stays ideal here, so only the slot-level check says how much of a gain to expect.`,
    columns: [
      ['Strategy', (row) => strategyCell(row.strategy)],
      [numeric('Fair rate, perfect', 'Mbit/s'), (row) => rateCell(row.fairRateMbps)],
      [numeric('Fair rate, estimated', 'Mbit/s'), (row) => rateCell(row.estimatedMbps)],
      [numeric('Gain, perfect', '%'), (row) => gainOf(row.strategy, row.fairRateMbps, baselineMbps)],
      [
        numeric('Gain, estimated', '%'),
        (row) => gainOf(row.strategy, row.estimatedMbps, estimated.fairRateMbps),
      ],
      [numeric('Gain that survives', '%', HELP.survives), survivingGain],
    ],
  });
}

/** [cell][carrier] null for a carrier that is off. */
function configuredPowersDbm(scenario: Scenario): (number | null)[][] {
  return allCells(scenario).map((cell) =>
    carrierShares(cell, scenario.radio.carriers).map((share) =>
      share > 0 ? cell.powerDbm + toDb(share) : null,
    ),
  );
}

function describePowers(run: FloorRunRecord, strategy: Strategy): string {
  const { plan, masks } = summaryOf(run, strategy);
  const isMasked = strategy === BASELINE ? hasMasks(run.input.scenario) : masks !== undefined;
  const masked = isMasked ? ' The masks turn data down from these powers.' : '';
  if (plan) return `The powers are fixed, in steps of 1 dB from an equal split over the carriers.${masked}`;
  if (strategy === BASELINE) return `The powers are fixed, as the cells are configured.${masked}`;
  const summed = usesSubbands(strategy) ? 'summed over the sub-bands and ' : '';
  return `The powers are ${summed}averaged in watts over the drops. A cell does not send in a drop in which it has no users.`;
}

export function powerTable(run: FloorRunRecord, strategy: Strategy): Table {
  const { scenario } = run.input;
  const { plan, powersDbm: storedDbm } = summaryOf(run, strategy);
  // The stored means of the design as configured count drops without users, and would differ from the cell schedule.
  const powersDbm = strategy === BASELINE ? configuredPowersDbm(scenario) : storedDbm;
  return tableOf(allCells(scenario), {
    id: `power-${strategy}`,
    title: `Power per cell and carrier: ${STRATEGY_INFO[strategy].name.toLowerCase()}`,
    caption: describePowers(run, strategy),
    columns: [
      ['Cell', (cell) => cell.name],
      // The users were counted with the configured powers, and a plan moves the cell borders.
      !plan && [numeric('Mean users'), (_, c) => fixedCell(run.summary.cellUsers[c], 1)],
      [numeric('Max power', 'dBm'), (cell) => fixedCell(cell.powerDbm, 1)],
      ...range(scenario.radio.carriers).map((m): ColumnOf<unknown> => [
        numeric(`Carrier ${m + 1}`, 'dBm'),
        (_, c) => (powersDbm[c][m] === null ? { text: 'off', tone: 'muted' } : fixedCell(powersDbm[c][m], 1)),
      ]),
    ],
  });
}

/** The full-buffer demand and loads of each strategy. Returns null if no zone has a downlink demand. */
export function demandTable(run: FloorRunRecord): Table | null {
  const results = strategyResults(run);
  if (results.every(({ demandMetShare }) => demandMetShare === null)) return null;
  const loadCell = (load: number, overloadedShare: number): TableCell => ({
    ...percentCell(load, 0),
    ...(overloadedShare > 0 && {
      note: `overloaded in ${formatPercent(overloadedShare, 0)} of drops`,
    }),
    ...(load > 1 && { tone: 'bad' }),
  });
  return {
    kind: 'table',
    id: 'demand',
    title: 'Demand and load',
    caption:
      'The stress case: downlink figures from the run’s drops, in which every cell sends all the time and the scheduler follows the fairness setting, not the demand. Above 100% load, a cell is overloaded.',
    columns: [
      { label: 'Figure' },
      ...results.map(({ strategy }) => ({
        ...numeric(STRATEGY_INFO[strategy].name, '%'),
        exportAs: STRATEGY_INFO[strategy].exportAs,
      })),
    ],
    rows: [
      [
        { text: 'Users whose demand is met' },
        ...results.map((each) => percentCell(each.demandMetShare ?? 0)),
      ],
      ...allCells(run.input.scenario).map(({ name }, cell) => [
        { text: `Load of ${name}` },
        ...results.map(({ loads, overloadedShares }) => loadCell(loads[cell], overloadedShares[cell])),
      ]),
    ],
  };
}
