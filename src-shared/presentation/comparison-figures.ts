import type { Comparison, Selection } from '../comparisons';
import { InputError } from '../errors';
import type { Difference } from '../planning/comparison';
import { FEWEST_DROPS_FOR_INTERVALS } from '../planning/gains';
import type { RateKpis } from '../planning/kpis';
import { STRATEGIES, STRATEGY_INFO, type Strategy } from '../planning/strategies';
import type { FloorRunRecord } from '../runs';
import { allCells, totalUsers } from '../scenario/queries';
import {
  columnTitle,
  fixedCell,
  numeric,
  percentCell,
  type Chart,
  type Figure,
  type Table,
  type TableCell,
} from './figures';
import { formatFixed, formatPercent, withSign } from './format';
import { describeGain, leadStrategy, RATE_KPIS, rateChart, summaryOf } from './run-figures';

/** Designs have colours of their own, apart from the strategies'. */
export const DESIGN_COLOURS = ['#6f5bd0', '#1a9e8f', '#c9508c', '#9a7b1c', '#4a90a4', '#8c564b'];

export function sharedStrategies(runs: readonly FloorRunRecord[]): Strategy[] {
  return STRATEGIES.filter((strategy) => runs.every((run) => run.summary.strategies[strategy]));
}

/** [run] */
export function chooseStrategies(runs: readonly FloorRunRecord[], selection: Selection): Strategy[] {
  const usual = selection.strategy ?? leadStrategy(sharedStrategies(runs));
  return runs.map(({ id, input: { settings } }, i) => {
    const strategy = selection.strategies?.[i] ?? usual;
    if (!settings.strategies.includes(strategy))
      throw new InputError(
        `The strategy "${strategy}" is not in every run. Run "${id}" has: ${settings.strategies.join(', ')}.`,
      );
    return strategy;
  });
}

/** Each run's name, with its id where names repeat. */
export function designNames(runs: readonly FloorRunRecord[]): string[] {
  return runs.map((run) =>
    runs.filter(({ name }) => name === run.name).length > 1 ? `${run.name} (${run.id})` : run.name,
  );
}

function differenceNote(
  kpi: (typeof RATE_KPIS)[number],
  { value, interval, withinNoise }: Difference,
): Pick<TableCell, 'note' | 'tone'> {
  const show = (amount: number): string => withSign(kpi.cell(amount).text);
  if (!interval) return { note: show(value), tone: 'muted' };
  if (value === 0 && interval[0] === interval[1]) return { note: 'no change', tone: 'muted' };
  const note = `${show(value)} (${show(interval[0])} to ${show(interval[1])})`;
  if (withinNoise) return { note: `${note}, within noise`, tone: 'muted' };
  return { note, tone: value > 0 === (kpi.key !== 'unservedShare') ? 'good' : 'bad' };
}

function pairingNote({ differences }: Comparison): string {
  if (differences.every(({ paired }) => paired))
    return 'All runs saw the same users, so the differences are paired.';
  return 'Not all runs saw the same users: seeds, drops or zones differ. Those differences are unpaired, and their intervals wider.';
}

export function comparisonTable(comparison: Comparison): Table {
  const { runs, strategies, differences } = comparison;
  const { targets } = runs[0].input.scenario;
  const row = (label: string, cell: (run: FloorRunRecord, index: number) => TableCell): TableCell[] => [
    { text: label },
    ...runs.map(cell),
  ];
  const shareRow = (
    label: string,
    target: 'rsrpDbm' | 'sinrDb',
    unit: string,
    share: 'rsrpShare' | 'sinrShare',
  ): TableCell[] =>
    row(`Area with ${label} ≥ ${formatFixed(targets[target], 0)} ${unit}, %`, ({ input, summary }) => {
      const own = input.scenario.targets[target];
      return {
        ...percentCell(summary.coverage[share]),
        note: own === targets[target] ? undefined : `at ${formatFixed(own, 0)} ${unit}`,
      };
    });
  const rateRows = RATE_KPIS.map((kpi) =>
    row(columnTitle(kpi), (run, index) => {
      const cell = kpi.cell(summaryOf(run, strategies[index])[kpi.key]);
      const own = differences[index - 1]?.chosen;
      if (!own) return cell;
      const isFair = kpi.key === 'fairRateMbps';
      if (isFair && !differences[index - 1].sameFairness)
        return { ...cell, note: 'another fairness setting', tone: 'muted' };
      const note = differenceNote(kpi, own[kpi.key]);
      // The fair rate leaves the unserved out, so it earns no colour for the side that serves fewer.
      const flattered = isFair && own.fairRateMbps.value * own.unservedShare.value > 0;
      return { ...cell, ...note, ...(flattered && { tone: 'muted' }) };
    }),
  );
  return {
    kind: 'table',
    id: 'comparison',
    title: `Side by side: ${STRATEGY_INFO[strategies[0]].name.toLowerCase()}`,
    caption: `Differences are from the first design, with 95% intervals from a bootstrap over drops. ${pairingNote(comparison)}`,
    columns: [{ label: 'Figure' }, ...designNames(runs).map((name) => numeric(name))],
    rows: [
      row('Cells', (run) => fixedCell(allCells(run.input.scenario).length, 0)),
      row('Users', (run) => fixedCell(totalUsers(run.input.scenario), 0)),
      shareRow('RSRP', 'rsrpDbm', 'dBm', 'rsrpShare'),
      shareRow('SINR', 'sinrDb', 'dB', 'sinrShare'),
      row('Median SINR, dB', (run) => fixedCell(run.summary.coverage.medianSinrDb, 1)),
      ...rateRows,
    ],
  };
}

/** One sentence on the first design against the strongest of the others. It never favours a design on the fair rate if that serves fewer. */
export function verdict({ runs, strategies, differences }: Comparison): string {
  const names = designNames(runs).map((name) => `“${name}”`);
  const kpis = runs.map((run, i) => summaryOf(run, strategies[i]));
  const key: keyof RateKpis = differences.every(({ sameFairness }) => sameFairness)
    ? 'fairRateMbps'
    : 'meanRateMbps';
  const measure = key === 'fairRateMbps' ? 'fair rate' : 'mean rate';
  const rivals = differences.map((_, i) => i + 1);
  const [rival] = rivals.sort(
    (a, b) => kpis[a].unservedShare - kpis[b].unservedShare || kpis[b][key] - kpis[a][key],
  );
  const difference = differences[rival - 1]?.chosen[key];
  if (!difference) return 'Choose a second run to compare.';
  if (!difference.interval)
    return `With fewer than ${FEWEST_DROPS_FOR_INTERVALS} drops, a difference cannot be told from noise. Run more drops.`;
  const [ahead, behind] = difference.value > 0 ? [rival, 0] : [0, rival];
  const unserved = (index: number): string => formatPercent(kpis[index].unservedShare);
  if (kpis[ahead].unservedShare > kpis[behind].unservedShare) {
    return `${names[behind]} serves more users: it leaves ${unserved(behind)} unserved against ${unserved(ahead)} for ${names[ahead]}, so the higher ${measure} of the latter is no win.`;
  }
  if (difference.withinNoise)
    return `${names[0]} and ${names[rival]} give the same ${measure}, within noise.`;
  const cells = (index: number): number => allCells(runs[index].input.scenario).length;
  const cost =
    cells(ahead) === cells(behind)
      ? 'with as many cells'
      : `with ${cells(ahead)} cells against ${cells(behind)}`;
  return `${names[ahead]} gives a ${measure} ${describeGain(kpis[ahead][key], kpis[behind][key])} ${names[behind]}, ${cost}.`;
}

export function comparisonRateChart({ runs, strategies }: Comparison): Chart {
  return rateChart(
    designNames(runs).map((label, i) => ({
      label,
      colour: DESIGN_COLOURS[i],
      percentilesMbps: summaryOf(runs[i], strategies[i]).percentilesMbps,
    })),
  );
}

/** All that follows the verdict, on screen and in reports. */
export function comparisonFigures(comparison: Comparison): Figure[] {
  return [comparisonTable(comparison), comparisonRateChart(comparison)];
}
