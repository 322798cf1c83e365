import { counted } from '../../base/format';
import { columnTitle, numeric, type Chart, type Series, type Table } from '../../figures/figures';
import type { Point } from '../../geometry/point';
import { eirpBreaches } from '../../link/eirp';
import { equipmentOf } from '../../link/equipment';
import { hasMask } from '../../link/subbands';
import { allCells, everyCell } from '../../model/queries';
import type { RateKpis } from '../../simulation/kpis/kpis';
import type { Strategy } from '../../simulation/strategies/strategies';
import { RATE_KPIS, strategyCell } from '../results/kpi-columns';
import { seriesStyle } from '../results/run-charts';
import { SWEEPS, type SweepInput, type SweepSummary } from './sweep';

/** Names the values at which a cell, as configured, is over an EIRP limit or under the minimum power of its type. */
function limitNotice({ sweep: { setting, values }, ...base }: SweepInput): string {
  const beyond = values.filter((value) => {
    const { scenario } = SWEEPS[setting].vary(base, value);
    return allCells(scenario).some(
      (cell) =>
        eirpBreaches(scenario, cell).length > 0 || cell.powerDbm < equipmentOf(scenario, cell).minPowerDbm,
    );
  });
  return beyond.length > 0
    ? ` At ${beyond.join(', ')}, some cells are set over an EIRP limit or under their minimum power.`
    : '';
}

/** A mask was made for one set of carriers, so a sweep over them carries it along unoptimised. */
function maskNotice({ sweep: { setting }, scenario }: SweepInput): string {
  return (setting === 'carriers' || setting === 'bandwidth') && everyCell(scenario).some(hasMask)
    ? ' The design’s masks are fitted to the carriers at each value, and are not optimised again.'
    : '';
}

/** A chart of one KPI against the swept setting, a chart of the total against the cell-edge rate, and a table of all KPIs. */
export function sweepFigures(
  input: SweepInput,
  summary: SweepSummary,
  key: keyof RateKpis = 'meanRateMbps',
): [Chart, Chart, Table] {
  const { sweep, settings } = input;
  const { name, axis } = SWEEPS[sweep.setting];
  const [kpi] = RATE_KPIS.filter((each) => each.key === key);
  const kpisOf = (strategy: Strategy) =>
    summary.flatMap(({ [strategy]: kpis }, i) => (kpis ? { kpis, value: sweep.values[i] } : []));
  const seriesOf = (point: (kpis: RateKpis, value: number) => Point): Series[] =>
    settings.strategies.map((strategy) => ({
      ...seriesStyle(strategy),
      style: 'marked',
      points: kpisOf(strategy).map(({ kpis, value }) => point(kpis, value)),
    }));
  const notices = `${limitNotice(input)}${maskNotice(input)}`;
  const caveat =
    sweep.setting === 'fairness'
      ? ' The fair rate is defined by α, so its values at different α cannot be compared.'
      : '';
  return [
    {
      kind: 'chart',
      id: 'sweep',
      title: `${kpi.label} against ${name.toLowerCase()}`,
      caption: `${counted(settings.drops, 'drop')} at each value.${key === 'fairRateMbps' ? caveat : ''}${notices}`,
      x: { label: axis },
      y: { label: columnTitle(kpi), min: 0 },
      series: seriesOf((kpis, value) => [value, kpi.cell(kpis[key]).value ?? 0]),
    },
    {
      kind: 'chart',
      id: 'sweep-trade-off',
      title: 'Total against cell-edge rate',
      caption: 'Each point is one value of the setting. Up and to the right is better.',
      x: { label: 'Cell edge, Mbit/s', min: 0 },
      y: { label: 'Total, Mbit/s' },
      series: seriesOf((kpis) => [kpis.edgeRateMbps, kpis.totalRateMbps]),
    },
    {
      kind: 'table',
      id: 'sweep-figures',
      title: `User rates by ${name.toLowerCase()}`,
      caption: `The rates assume perfect channel knowledge.${caveat}${notices}`,
      columns: [{ label: 'Strategy' }, numeric(axis), ...RATE_KPIS],
      rows: settings.strategies.flatMap((strategy) =>
        kpisOf(strategy).map(({ kpis, value }) => [
          strategyCell(strategy),
          { text: String(value), value },
          ...RATE_KPIS.map((each) => each.cell(kpis[each.key])),
        ]),
      ),
    },
  ];
}
