import { range } from 'd3-array';
import { counted } from '../../base/format';
import { cellColour, cssColour } from '../../coverage/map-colours';
import { cdfPoints, horizontalLine, type Chart, type Series } from '../../figures/figures';
import type { Point } from '../../geometry/point';
import { BASELINE, STRATEGY_INFO, strategyFor } from '../../simulation/strategies/strategies';
import { PRICINGS, type Pricing } from '../../solver/paper/algorithms/settings';
import { PRICING_NAMES, UTILITY_NAMES } from './paper-names';
import type { Method, MethodSummary, PaperSettings, PaperSummary } from './paper-study';

const NETWORK_RATE = 'Network rate per user, bit/s/Hz';
const REFERENCE_COLOUR = STRATEGY_INFO[BASELINE].colour;

/** A method of the paper has the colour of the strategy that runs it on floor plans. */
function colourOf(variant: Pricing | 'central'): string {
  return STRATEGY_INFO[strategyFor(variant)].colour;
}

type Curve = [method: Method, label: string, colour: string];

function networkCdf({ networkRates }: MethodSummary): Point[] {
  return networkRates
    .toSorted((a, b) => a - b)
    .map((rate, i) => [rate, (100 * (i + 1)) / networkRates.length]);
}

const VARIANTS = PRICINGS.map((each): Curve => [`nlgs-${each}`, PRICING_NAMES[each], colourOf(each)]);

export function layoutChart({ radiusM }: PaperSettings['umi'], { layout }: PaperSummary): Chart {
  const extentM = Math.ceil(1.1 * radiusM);
  const circle = range(73).map((i): Point => [
    radiusM * Math.cos((i * Math.PI) / 36),
    radiusM * Math.sin((i * Math.PI) / 36),
  ]);
  const cells = layout.cellsAt.flatMap((at, cell): Series[] => {
    const colour = cssColour(cellColour(cell));
    const users = layout.usersAt.filter((_, user) => layout.servingCell[user] === cell);
    return [
      { label: `Cell ${cell + 1}`, colour, style: 'triangles', points: [at], unlisted: cell >= 8 },
      { label: `Users of cell ${cell + 1}`, colour, style: 'dots', points: users, unlisted: true },
    ];
  });
  return {
    kind: 'chart',
    id: 'fig4-layout',
    title: 'Fig. 4: the first drop',
    caption: 'Triangles are cells. Each user has the colour of its cell.',
    square: true,
    x: { label: 'x, m', min: -extentM, max: extentM },
    y: { label: 'y, m', min: -extentM, max: extentM },
    series: [{ label: 'Area', colour: '#9aa3ae', style: 'dashed', points: circle, unlisted: true }, ...cells],
  };
}

export function distributionCharts(settings: PaperSettings, summary: PaperSummary): Chart[] {
  const chart = (id: string, title: string, curves: Curve[], points = networkCdf): Chart => ({
    kind: 'chart',
    id,
    title,
    caption: 'Solid lines are max rate (MR), dashed ones proportional fair (PF).',
    x: { label: NETWORK_RATE },
    y: { label: 'Drops at or below, %', min: 0, max: 100 },
    series: UTILITY_NAMES.flatMap((utility) =>
      curves.map(([method, label, colour]) => ({
        label: `${label} (${utility})`,
        colour,
        style: utility === 'MR' ? 'line' : 'dashed',
        points: points(summary.methods[utility][method]),
      })),
    ),
  });
  const algorithms: Curve[] = [
    ['gsgp-joint', 'GSGP', '#8a63d2'],
    ['nlgs-joint', 'NLGS', colourOf('joint')],
    ['global', counted(settings.globalStarts, 'start'), REFERENCE_COLOUR],
    ['best', 'Best', colourOf('central')],
  ];
  const shareAbove = ({ userPercentiles }: MethodSummary): Point[] =>
    cdfPoints(userPercentiles)
      .slice(0, -1)
      .map(([rate, percent]) => [rate, 100 - percent]);
  return [
    chart('fig5-algorithms', 'Fig. 5: GSGP against NLGS', algorithms),
    chart('fig6-pricing', 'Fig. 6: the pricing variants of NLGS', VARIANTS),
    {
      ...chart('fig7-user-rates', 'Fig. 7: user rates', VARIANTS, shareAbove),
      x: { label: 'User rate, bit/s/Hz', min: 0 },
      y: { label: 'Users above, %', min: 0, max: 100 },
    },
  ];
}

export function startsChart({ bestOfStarts, methods }: PaperSummary): Chart {
  const levelLine = (label: string, colour: string, rate: number): Series => ({
    label,
    colour,
    style: 'dashed',
    points: horizontalLine(1, bestOfStarts.length, rate),
  });
  const points = bestOfStarts.map((rate, i): Point => [i + 1, rate]);
  return {
    kind: 'chart',
    id: 'fig8-starts',
    title: 'Fig. 8: more starting points',
    caption: 'Joint NLGS at max rate. The paper takes the best of all starts as the global optimum.',
    x: { label: 'Starting points', min: 0, max: bestOfStarts.length },
    y: { label: NETWORK_RATE },
    series: [
      { label: 'Best so far', colour: colourOf('joint'), style: 'marked', points },
      levelLine('Best of all starts', REFERENCE_COLOUR, bestOfStarts[bestOfStarts.length - 1]),
      levelLine('Central solver', colourOf('central'), methods.MR.best.meanRate),
    ],
  };
}
