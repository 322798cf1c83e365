import { formatFixed, formatPercent, withSign } from '../../base/format';
import { fixedCell, numeric, percentCell, type Figure, type Table } from '../../figures/figures';
import { average, standardError } from '../../maths/statistics';
import { PRICINGS } from '../../solver/paper/algorithms/settings';
import { distributionCharts, layoutChart, startsChart } from './paper-charts';
import { methodName, PRICING_NAMES, UTILITY_NAMES } from './paper-names';
import {
  ALGORITHMS,
  METHODS,
  type Method,
  type MethodSummary,
  type PaperSettings,
  type PaperSummary,
  type Utility,
} from './paper-study';

const PRICING_HELP = {
  none: 'Selfish: no prices are exchanged.',
  power: 'Prices on the powers only.',
  precoder: 'Prices on the precoders only.',
  joint: 'Prices on both powers and precoders.',
};

function variantTable(
  summary: PaperSummary,
  id: string,
  title: string,
  caption: string,
  cell: (method: MethodSummary) => Table['rows'][0][0],
): Table {
  return {
    kind: 'table',
    id,
    title,
    caption,
    columns: [
      { label: 'Algorithm' },
      ...PRICINGS.map((pricing) => numeric(PRICING_NAMES[pricing], undefined, PRICING_HELP[pricing])),
    ],
    rows: ALGORITHMS.flatMap((algorithm) =>
      UTILITY_NAMES.map((utility) => [
        { text: `${algorithm.toUpperCase()} (${utility})` },
        ...PRICINGS.map((pricing) => cell(summary.methods[utility][`${algorithm}-${pricing}`])),
      ]),
    ),
  };
}

function rateTable({ methods }: PaperSummary): Table {
  return {
    kind: 'table',
    id: 'rates',
    title: 'Rates and signalling',
    caption: 'Rates are per user, in bit/s/Hz. A user is in outage at a rate under 0.001.',
    columns: [
      { label: 'Method' },
      numeric('Mean'),
      numeric('Standard error'),
      numeric('Fair rate'),
      numeric('10th percentile'),
      numeric('Outage', '%'),
      numeric('Signalling', 'kB'),
    ],
    rows: UTILITY_NAMES.flatMap((utility) =>
      METHODS.map((method) => {
        const { meanRate, meanRateError, fairRate, userPercentiles, outageShare, signallingBytes } =
          methods[utility][method];
        return [
          { text: `${methodName(method)} (${utility})` },
          fixedCell(meanRate, 2),
          fixedCell(meanRateError, 3),
          fixedCell(fairRate, 2),
          fixedCell(userPercentiles[10], 2),
          percentCell(outageShare, 0),
          fixedCell(method === 'best' ? null : signallingBytes / 1000, 1),
        ];
      }),
    ),
  };
}

/** The paper's claims beside this run's figures. Differences are paired over drops. */
function claimTable({ methods }: PaperSummary): Table {
  const gain = (value: number, baseline: number): string =>
    baseline > 0 ? withSign(formatPercent(value / baseline - 1, 0)) : 'from 0';
  const contrast = (utility: Utility, terms: [Method, number][]): string => {
    const perDrop = methods[utility].best.networkRates.map((_, drop) =>
      terms.reduce((sum, [method, sign]) => sum + sign * methods[utility][method].networkRates[drop], 0),
    );
    const [mean, margin] = [average(perDrop, (value) => value), 1.96 * standardError(perDrop)];
    if (perDrop.length < 2) return `${withSign(formatFixed(mean, 2))}: too few drops to judge`;
    const holds = Math.abs(mean) <= margin ? 'within noise' : mean > 0 ? 'holds' : 'does not hold';
    return `${withSign(formatFixed(mean, 2))} ± ${formatFixed(margin, 2)}: ${holds}`;
  };
  const claims: [string, (utility: Utility, results: Record<Method, MethodSummary>) => string][] = [
    [
      'Joint pricing raises the network rate by about 40%',
      (_, results) => gain(results['nlgs-joint'].meanRate, results['nlgs-none'].meanRate),
    ],
    [
      'Joint pricing doubles the 10th percentile under PF',
      (utility, results) =>
        utility === 'PF'
          ? gain(results['nlgs-joint'].userPercentiles[10], results['nlgs-none'].userPercentiles[10])
          : '',
    ],
    [
      'Max rate leaves over half the users in outage',
      (utility, results) => (utility === 'MR' ? formatPercent(results['nlgs-joint'].outageShare, 0) : ''),
    ],
    [
      'NLGS beats GSGP',
      (utility) =>
        contrast(utility, [
          ['nlgs-joint', 1],
          ['gsgp-joint', -1],
        ]),
    ],
    [
      'The joint gain exceeds the sum of the power and precoder gains',
      (utility) =>
        contrast(utility, [
          ['nlgs-joint', 1],
          ['nlgs-power', -1],
          ['nlgs-precoder', -1],
          ['nlgs-none', 1],
        ]),
    ],
    [
      'GSGP takes about ten times as many iterations',
      (_, { 'gsgp-joint': slow, 'nlgs-joint': fast }) =>
        slow.sweeps && fast.sweeps ? `${formatFixed(slow.sweeps / fast.sweeps, 0)} times` : 'never converged',
    ],
    [
      'Local optima are very close to the global one',
      (_, results) =>
        `multi-start ${gain(results.global.fairRate, results['nlgs-joint'].fairRate)}, central ${gain(results.best.fairRate, results['nlgs-joint'].fairRate)} in fair rate`,
    ],
  ];
  return {
    kind: 'table',
    id: 'claims',
    title: 'The paper’s claims in this run',
    caption: 'Differences are in network rate per user, bit/s/Hz, with 95% margins, paired over drops.',
    columns: [{ label: 'Claim' }, { label: 'Max rate' }, { label: 'Proportional fair' }],
    rows: claims.map(([claim, measured]) => [
      { text: claim },
      ...UTILITY_NAMES.map((utility) => ({ text: measured(utility, methods[utility]) })),
    ]),
  };
}

export function paperFigures(settings: PaperSettings, summary: PaperSummary): Figure[] {
  return [
    claimTable(summary),
    layoutChart(settings.umi, summary),
    ...distributionCharts(settings, summary),
    startsChart(summary),
    variantTable(
      summary,
      'table2-sweeps',
      'Table II: iterations to convergence',
      'The mean over the drops that converged, not counting the iterations of the selfish start.',
      ({ sweeps }) => fixedCell(sweeps, 1),
    ),
    variantTable(
      summary,
      'table3-convergence',
      'Table III: convergence probability',
      'The share of drops that converged within the maximum number of iterations.',
      ({ convergedShare }) => fixedCell(convergedShare, 2),
    ),
    rateTable(summary),
  ];
}
