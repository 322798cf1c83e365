import { counted } from '../../base/format';
import { fixedCell, gainCell, numeric, type Chart, type Table } from '../../figures/figures';
import { STRATEGY_INFO, strategyFor } from '../../simulation/strategies/strategies';
import type { BackhaulSummary } from './backhaul';

export function backhaulFigures({
  points,
  uncoordinatedFairRateMbps: baseline,
}: BackhaulSummary): [Chart, Table] {
  const [unlimited, ...limited] = points;
  const curve = (limits: typeof points): [number, number][] =>
    [...limits, unlimited]
      .map(({ signallingBytes, fairRateMbps }): [number, number] => [
        signallingBytes / 1000,
        baseline > 0 ? 100 * (fairRateMbps / baseline - 1) : 0,
      ])
      .sort((a, b) => a[0] - b[0]);
  const chart: Chart = {
    kind: 'chart',
    id: 'backhaul',
    title: 'Gain against backhaul load',
    caption: 'Joint pricing with fixed steps, when the cells send prices to fewer neighbours or less often.',
    x: { label: 'Signalling per drop, kB', min: 0 },
    y: { label: 'Gain in fair rate, %' },
    series: [
      {
        label: 'Fewer neighbours',
        colour: STRATEGY_INFO[strategyFor('joint')].colour,
        style: 'marked',
        points: curve(limited.filter((point) => point.priceNeighbours !== null)),
      },
      {
        label: 'Fewer exchanges',
        colour: '#8a63d2',
        style: 'marked',
        points: curve(limited.filter((point) => point.priceNeighbours === null)),
      },
    ],
  };
  const table: Table = {
    kind: 'table',
    id: 'backhaul-points',
    title: 'Limits on the exchange',
    columns: [
      { label: 'Prices go to' },
      { label: 'How often' },
      numeric('Signalling', 'kB'),
      numeric('Gain', '%'),
    ],
    rows: points.map(({ priceNeighbours, priceInterval, signallingBytes, fairRateMbps }) => [
      { text: priceNeighbours === null ? 'All cells' : counted(priceNeighbours, 'neighbour') },
      { text: priceInterval === 1 ? 'Every iteration' : `Every ${priceInterval} iterations` },
      fixedCell(signallingBytes / 1000, 1),
      gainCell(fairRateMbps, baseline),
    ]),
  };
  return [chart, table];
}
