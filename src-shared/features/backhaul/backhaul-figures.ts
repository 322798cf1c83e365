import { counted } from '../../base/format';
import {
  fixedCell,
  gainCell,
  numeric,
  tableOf,
  type Chart,
  type Series,
  type Table,
} from '../../figures/figures';
import type { Point } from '../../geometry/point';
import type { RunSettings } from '../../simulation/strategies/run-settings';
import { STRATEGY_INFO } from '../../simulation/strategies/strategies';
import type { BackhaulSummary } from './backhaul';
import { backhaulStrategy } from './backhaul-strategy';

export function backhaulFigures(settings: RunSettings, summary: BackhaulSummary): [Chart, Table] {
  const strategy = STRATEGY_INFO[backhaulStrategy(settings)];
  const { points, uncoordinatedFairRateMbps: baseline } = summary;
  const [unlimited, ...limited] = points;
  const curve = (label: string, colour: string, limitsNeighbours: boolean): Series => ({
    label,
    colour,
    style: 'marked',
    points: [...limited.filter((point) => (point.priceNeighbours !== null) === limitsNeighbours), unlimited]
      .map(({ signallingBytes, fairRateMbps }): Point => [
        signallingBytes / 1000,
        baseline > 0 ? 100 * (fairRateMbps / baseline - 1) : 0,
      ])
      .sort((a, b) => a[0] - b[0]),
  });
  const chart: Chart = {
    kind: 'chart',
    id: 'backhaul',
    title: 'Gain against backhaul load',
    caption: `${strategy.name} with fixed steps, when the cells send prices to fewer neighbours or less often.`,
    x: { label: 'Signalling per drop, kB', min: 0 },
    y: { label: 'Gain in fair rate, %' },
    series: [curve('Fewer neighbours', strategy.colour, true), curve('Fewer exchanges', '#8a63d2', false)],
  };
  const table = tableOf(points, {
    id: 'backhaul-points',
    title: 'Limits on the exchange',
    columns: [
      [
        'Prices go to',
        ({ priceNeighbours: count }) => (count === null ? 'All cells' : counted(count, 'neighbour')),
      ],
      ['How often', ({ priceInterval: n }) => (n === 1 ? 'Every iteration' : `Every ${n} iterations`)],
      [numeric('Signalling', 'kB'), (point) => fixedCell(point.signallingBytes / 1000, 1)],
      [numeric('Gain', '%'), (point) => gainCell(point.fairRateMbps, baseline)],
    ],
  });
  return [chart, table];
}
