import { range } from 'd3-array';
import type { Point } from '../geometry/point';
import {
  ALGORITHMS,
  METHODS,
  UTILITIES,
  type Method,
  type MethodSummary,
  type PaperSettings,
  type PaperSummary,
  type Utility,
} from '../lab/paper-study';
import { EXTRA_NOISE_DB } from '../lab/umi';
import { STRATEGY_INFO } from '../planning/strategies';
import { cellColour, cssColour } from '../radio/map-colours';
import { PRICINGS, type Pricing } from '../solver/settings';
import { average, standardError } from '../statistics';
import {
  cdfPoints,
  fixedCell,
  numeric,
  percentCell,
  type Chart,
  type Figure,
  type Series,
  type Table,
} from './figures';
import { counted, formatFixed, formatPercent, withSign } from './format';

const UTILITY_NAMES = Object.keys(UTILITIES) as Utility[];
const PRICING_NAMES: Record<Pricing, string> = { none: 'Self', power: 'P', precoder: 'Q', joint: 'Joint' };
const PRICING_HELP: Record<Pricing, string> = {
  none: 'Selfish: no prices are exchanged.',
  power: 'Prices on the powers only.',
  precoder: 'Prices on the precoders only.',
  joint: 'Prices on both powers and precoders.',
};
const NETWORK_RATE = 'Network rate per user, bit/s/Hz';
const LINE_STYLES = 'Solid lines are max rate (MR), dashed ones proportional fair (PF).';

export function noiseName(extraNoiseDb: number): string {
  if (extraNoiseDb === EXTRA_NOISE_DB.thermal) return 'thermal noise';
  return `noise ${extraNoiseDb} dB above thermal`;
}

export function paperRunName({ drops, umi }: PaperSettings): string {
  return `The paper: ${counted(drops, 'drop')}, ${noiseName(umi.extraNoiseDb)}`;
}

function methodName(method: Method): string {
  if (method === 'global' || method === 'best') return method === 'best' ? 'Best found' : 'Multi-start NLGS';
  const [algorithm, pricing] = method.split('-');
  return `${algorithm.toUpperCase()} ${PRICING_NAMES[pricing as Pricing]}`;
}

function pricingColour(pricing: Pricing): string {
  return STRATEGY_INFO[pricing === 'none' ? 'selfish' : pricing].colour;
}

function bothUtilities(
  summary: PaperSummary,
  curves: [Method, string, string][],
  points: (method: MethodSummary) => Point[],
): Series[] {
  return UTILITY_NAMES.flatMap((utility) =>
    curves.map(([method, label, colour]): Series => ({
      label: `${label} (${utility})`,
      colour,
      style: utility === 'MR' ? 'line' : 'dashed',
      points: points(summary.methods[utility][method]),
    })),
  );
}

function networkCdf({ networkRates }: MethodSummary): Point[] {
  return networkRates
    .toSorted((a, b) => a - b)
    .map((rate, i) => [rate, (100 * (i + 1)) / networkRates.length]);
}

const VARIANTS = PRICINGS.map((pricing): [Method, string, string] => [
  `nlgs-${pricing}`,
  PRICING_NAMES[pricing],
  pricingColour(pricing),
]);

function layoutChart({ radiusM }: PaperSettings['umi'], { layout }: PaperSummary): Chart {
  const reachM = Math.ceil(1.1 * radiusM);
  const circle = range(73).map((i): Point => [
    radiusM * Math.cos((i * Math.PI) / 36),
    radiusM * Math.sin((i * Math.PI) / 36),
  ]);
  const cells = layout.cellsAt.flatMap((at, cell): Series[] => [
    {
      label: `Cell ${cell + 1}`,
      colour: cssColour(cellColour(cell)),
      style: 'triangles',
      points: [at],
      unlisted: cell >= 8,
    },
    {
      label: `Users of cell ${cell + 1}`,
      colour: cssColour(cellColour(cell)),
      style: 'dots',
      unlisted: true,
      points: layout.usersAt.filter((_, user) => layout.servingCell[user] === cell),
    },
  ]);
  return {
    kind: 'chart',
    id: 'fig4-layout',
    title: 'Fig. 4: the first drop',
    caption: 'Triangles are cells. Each user has the colour of its cell.',
    square: true,
    x: { label: 'x, m', min: -reachM, max: reachM },
    y: { label: 'y, m', min: -reachM, max: reachM },
    series: [{ label: 'Area', colour: '#9aa3ae', style: 'dashed', points: circle, unlisted: true }, ...cells],
  };
}

function distributionCharts(settings: PaperSettings, summary: PaperSummary): Chart[] {
  const common = {
    kind: 'chart',
    caption: LINE_STYLES,
    x: { label: NETWORK_RATE },
    y: { label: 'Drops at or below, %', min: 0, max: 100 },
  } as const;
  const algorithms: [Method, string, string][] = [
    ['gsgp-joint', 'GSGP', '#8a63d2'],
    ['nlgs-joint', 'NLGS', STRATEGY_INFO.joint.colour],
    ['global', counted(settings.globalStarts, 'start'), STRATEGY_INFO.uncoordinated.colour],
    ['best', 'Best', STRATEGY_INFO.best.colour],
  ];
  const above = ({ userPercentiles }: MethodSummary): Point[] =>
    cdfPoints(userPercentiles)
      .slice(0, -1)
      .map(([rate, percent]) => [rate, 100 - percent]);
  return [
    {
      ...common,
      id: 'fig5-algorithms',
      title: 'Fig. 5: GSGP against NLGS',
      series: bothUtilities(summary, algorithms, networkCdf),
    },
    {
      ...common,
      id: 'fig6-pricing',
      title: 'Fig. 6: the pricing variants of NLGS',
      series: bothUtilities(summary, VARIANTS, networkCdf),
    },
    {
      ...common,
      id: 'fig7-user-rates',
      title: 'Fig. 7: user rates',
      x: { label: 'User rate, bit/s/Hz', min: 0 },
      y: { label: 'Users above, %', min: 0, max: 100 },
      series: bothUtilities(summary, VARIANTS, above),
    },
  ];
}

function startsChart({ bestOfStarts, methods }: PaperSummary): Chart {
  const level = (label: string, colour: string, rate: number): Series => ({
    label,
    colour,
    style: 'dashed',
    points: [
      [1, rate],
      [bestOfStarts.length, rate],
    ],
  });
  return {
    kind: 'chart',
    id: 'fig8-starts',
    title: 'Fig. 8: more starting points',
    caption: 'Joint NLGS at max rate. The paper takes the best of all starts as the global optimum.',
    x: { label: 'Starting points', min: 0, max: bestOfStarts.length },
    y: { label: NETWORK_RATE },
    series: [
      {
        label: 'Best so far',
        colour: STRATEGY_INFO.joint.colour,
        style: 'marked',
        points: bestOfStarts.map((rate, i) => [i + 1, rate]),
      },
      level('Best of all starts', STRATEGY_INFO.uncoordinated.colour, bestOfStarts[bestOfStarts.length - 1]),
      level('Central solver', STRATEGY_INFO.best.colour, methods.MR.best.meanRate),
    ],
  };
}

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
    caption: 'Per user, in bit/s/Hz. Outage is a rate under 0.001.',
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
    const holds =
      perDrop.length < 2 || Math.abs(mean) <= margin ? 'within noise' : mean > 0 ? 'holds' : 'does not hold';
    return `${withSign(formatFixed(mean, 2))} ± ${formatFixed(margin, 2)}: ${holds}`;
  };
  const claims: [string, (utility: Utility, of: Record<Method, MethodSummary>) => string][] = [
    [
      'Joint pricing raises the network rate by about 40%',
      (_, of) => gain(of['nlgs-joint'].meanRate, of['nlgs-none'].meanRate),
    ],
    [
      'It doubles the 10th percentile under PF',
      (utility, of) =>
        utility === 'PF'
          ? gain(of['nlgs-joint'].userPercentiles[10], of['nlgs-none'].userPercentiles[10])
          : '',
    ],
    [
      'Max rate leaves over half the users in outage',
      (utility, of) => (utility === 'MR' ? formatPercent(of['nlgs-joint'].outageShare, 0) : ''),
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
      'The joint gain exceeds the sum of the separate ones',
      (utility) =>
        contrast(utility, [
          ['nlgs-joint', 1],
          ['nlgs-power', -1],
          ['nlgs-precoder', -1],
          ['nlgs-none', 1],
        ]),
    ],
    [
      'GSGP takes about ten times the sweeps',
      (_, { 'gsgp-joint': slow, 'nlgs-joint': fast }) =>
        slow.sweeps && fast.sweeps ? `${formatFixed(slow.sweeps / fast.sweeps, 0)} times` : 'never settled',
    ],
    [
      'Local optima are very close to the global one',
      (_, of) =>
        `multi-start ${gain(of.global.fairRate, of['nlgs-joint'].fairRate)}, central ${gain(of.best.fairRate, of['nlgs-joint'].fairRate)} in fair rate`,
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
      'Table II: sweeps to convergence',
      'The mean over the drops that converged, without the selfish start.',
      ({ sweeps }) => fixedCell(sweeps, 1),
    ),
    variantTable(
      summary,
      'table3-convergence',
      'Table III: convergence probability',
      'The share of drops that settled within the sweep limit.',
      ({ convergedShare }) => fixedCell(convergedShare, 2),
    ),
    rateTable(summary),
  ];
}
