import { cross, sum } from 'd3-array';
import { formatFixed, formatPercent, withSign } from '../../base/format';
import {
  fixedCell,
  numeric,
  percentCell,
  tableOf,
  type ColumnOf,
  type Figure,
  type Table,
} from '../../figures/figures';
import { average, standardError } from '../../maths/statistics';
import { PRICINGS } from '../../solver/paper/algorithms/settings';
import { distributionCharts, layoutChart, startsChart } from './paper-charts';
import { methodName, PRICING_NAMES, UTILITY_NAMES } from './paper-names';
import {
  ALGORITHMS,
  METHODS,
  type Method,
  type PaperSettings,
  type PaperSummary,
  type Utility,
} from './paper-study';

type Results = PaperSummary['methods'][Utility];

const PRICING_HELP = {
  none: 'Selfish: no prices are exchanged.',
  power: 'Prices on the powers only.',
  precoder: 'Prices on the precoders only.',
  joint: 'Prices on both powers and precoders.',
};

/** The paper's Tables II and III: one figure for each algorithm, utility and pricing variant. */
function convergenceTables({ methods }: PaperSummary): Table[] {
  const rows = cross(ALGORITHMS, UTILITY_NAMES);
  const columns = (key: 'sweeps' | 'convergedShare', decimals: number): ColumnOf<(typeof rows)[number]>[] => [
    ['Algorithm', ([algorithm, utility]) => `${algorithm.toUpperCase()} (${utility})`],
    ...PRICINGS.map((pricing): ColumnOf<(typeof rows)[number]> => [
      numeric(PRICING_NAMES[pricing], undefined, PRICING_HELP[pricing]),
      ([algorithm, utility]) => fixedCell(methods[utility][`${algorithm}-${pricing}`][key], decimals),
    ]),
  ];
  return [
    tableOf(rows, {
      id: 'table2-sweeps',
      title: 'Table II: iterations to convergence',
      caption: 'The mean over the drops that converged, not counting the iterations of the selfish start.',
      columns: columns('sweeps', 1),
    }),
    tableOf(rows, {
      id: 'table3-convergence',
      title: 'Table III: convergence probability',
      caption: 'The share of drops that converged within the maximum number of iterations.',
      columns: columns('convergedShare', 2),
    }),
  ];
}

function rateTable({ methods }: PaperSummary): Table {
  const rows = cross(UTILITY_NAMES, METHODS, (utility, method) => ({
    utility,
    method,
    ...methods[utility][method],
  }));
  return tableOf(rows, {
    id: 'rates',
    title: 'Rates and signalling',
    caption: 'Rates are per user, in bit/s/Hz. A user is in outage at a rate under 0.001.',
    columns: [
      ['Method', ({ method, utility }) => `${methodName(method)} (${utility})`],
      [numeric('Mean'), (row) => fixedCell(row.meanRate, 2)],
      [numeric('Standard error'), (row) => fixedCell(row.meanRateError, 3)],
      [numeric('Fair rate'), (row) => fixedCell(row.fairRate, 2)],
      [numeric('10th percentile'), (row) => fixedCell(row.userPercentiles[10], 2)],
      [numeric('Outage', '%'), (row) => percentCell(row.outageShare, 0)],
      [
        numeric('Signalling', 'kB'),
        (row) => (row.method === 'best' ? null : fixedCell(row.signallingBytes / 1000, 1)),
      ],
    ],
  });
}

/** The paper's claims beside this run's figures. Differences are paired over drops. */
function claimTable({ subbands }: PaperSettings, { methods }: PaperSummary): Table {
  const gain = (value: number, baseline: number): string =>
    baseline > 0 ? withSign(formatPercent(value / baseline - 1, 0)) : 'from 0';
  const contrast = (results: Results, signs: Partial<Record<Method, 1 | -1>>): string => {
    const perDrop = results.best.networkRates.map((_, drop) =>
      sum(Object.entries(signs), ([method, sign]) => sign * results[method as Method].networkRates[drop]),
    );
    const [mean, margin] = [average(perDrop, (value) => value), 1.96 * standardError(perDrop)];
    if (perDrop.length < 2) return `${withSign(formatFixed(mean, 2))}: too few drops to judge`;
    const holds = Math.abs(mean) <= margin ? 'within noise' : mean > 0 ? 'holds' : 'does not hold';
    return `${withSign(formatFixed(mean, 2))} ± ${formatFixed(margin, 2)}: ${holds}`;
  };
  const claims: Record<string, (results: Results, utility: Utility) => string> = {
    'Joint pricing raises the network rate by about 40%': (results) =>
      gain(results['nlgs-joint'].meanRate, results['nlgs-none'].meanRate),
    'Joint pricing doubles the 10th percentile under PF': (results, utility) =>
      utility === 'PF'
        ? gain(results['nlgs-joint'].userPercentiles[10], results['nlgs-none'].userPercentiles[10])
        : '',
    'Max rate leaves over half the users in outage': (results, utility) =>
      utility === 'MR' ? formatPercent(results['nlgs-joint'].outageShare, 0) : '',
    'NLGS beats GSGP': (results) => contrast(results, { 'nlgs-joint': 1, 'gsgp-joint': -1 }),
    'The joint gain exceeds the sum of the power and precoder gains': (results) =>
      contrast(results, { 'nlgs-joint': 1, 'nlgs-power': -1, 'nlgs-precoder': -1, 'nlgs-none': 1 }),
    'GSGP takes about ten times as many iterations': ({ 'gsgp-joint': slow, 'nlgs-joint': fast }) =>
      slow.sweeps && fast.sweeps ? `${formatFixed(slow.sweeps / fast.sweeps, 0)} times` : 'never converged',
    'Local optima are very close to the global one': ({ global, best, 'nlgs-joint': local }) =>
      `multi-start ${gain(global.fairRate, local.fairRate)}, central ${gain(best.fairRate, local.fairRate)} in fair rate`,
  };
  return tableOf(Object.entries(claims), {
    id: 'claims',
    title: 'The paper’s claims in this run',
    caption:
      'Differences are in network rate per user, bit/s/Hz, with 95% margins, paired over drops.' +
      (subbands > 1
        ? ` Every method here has ${subbands} sub-bands a carrier, where the paper has one.`
        : ''),
    columns: [
      ['Claim', ([claim]) => claim],
      ['Max rate', ([, measured]) => measured(methods.MR, 'MR')],
      ['Proportional fair', ([, measured]) => measured(methods.PF, 'PF')],
    ],
  });
}

export function paperFigures(settings: PaperSettings, summary: PaperSummary): Figure[] {
  return [
    claimTable(settings, summary),
    layoutChart(settings.umi, summary),
    ...distributionCharts(settings, summary),
    startsChart(summary),
    ...convergenceTables(summary),
    rateTable(summary),
  ];
}
