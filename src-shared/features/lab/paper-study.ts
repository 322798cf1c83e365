import { cross } from 'd3-array';
import { z } from 'zod';
import { NO_TASK, type Task } from '../../base/task';
import type { Point } from '../../geometry/point';
import { average, percentiles, standardError } from '../../maths/statistics';
import type { PartialResult } from '../../simulation/kpis/partial-result';
import { dropsSchema, seedSchema, subbandsSchema } from '../../simulation/strategies/run-settings';
import { solveBest } from '../../solver/central/best';
import {
  ALGORITHM_DEFAULTS,
  iterationSchema,
  PRICINGS,
  type Pricing,
} from '../../solver/paper/algorithms/settings';
import { equalWidths, splitIntoSubbands } from '../../solver/problem/subbands';
import { bestStart, solve, solveEachStart, type Solution } from '../../solver/solve';
import { umiDrop, umiSchema } from './umi';

// The paper's section VI: every algorithm and pricing variant, for both utilities, on the same network instances.

/** The number of drops in a quick and in a full run. */
export const PAPER_SIZES = { quick: 20, full: 100 } as const;
/** The α of the paper's two utilities: max rate and proportional fair. */
export const UTILITIES = { MR: 0, PF: 1 } as const;
export type Utility = keyof typeof UTILITIES;
export const ALGORITHMS = ['gsgp', 'nlgs'] as const;
type Algorithm = (typeof ALGORITHMS)[number];

/** With this tolerance, GSGP takes about as many iterations as in the paper's Table II. */
const GSGP_TOLERANCE = 1e-4;

function stepsSchema(algorithm: Algorithm, tolerance: number) {
  const { stepSize, maxSweeps } = ALGORITHM_DEFAULTS[algorithm];
  return z
    .object({
      stepSize: z.number().positive().max(1).default(stepSize),
      tolerance: z.number().min(0).max(0.1).default(tolerance),
      maxSweeps: z.int().min(1).max(100_000).default(maxSweeps),
    })
    .prefault({});
}

export const paperSettingsSchema = z.object({
  drops: dropsSchema.default(PAPER_SIZES.full),
  seed: seedSchema.default(1),
  umi: umiSchema.prefault({}),
  /** Each carrier is solved as this many equal sub-bands. The paper has one. */
  subbands: subbandsSchema.default(1),
  nlgs: stepsSchema('nlgs', ALGORITHM_DEFAULTS.nlgs.tolerance),
  gsgp: stepsSchema('gsgp', GSGP_TOLERANCE),
  order: iterationSchema.shape.order,
  stepRule: z.enum(['fixed', 'armijo']).default('fixed'),
  selfishStart: iterationSchema.shape.selfishStart,
  /** The number of starts behind the paper's estimate of the global optimum in Fig. 5. */
  globalStarts: z.int().min(1).max(200).default(10),
  /** The maximum number of starts in Fig. 8. */
  mostStarts: z.int().min(1).max(200).default(20),
});

export type PaperSettings = z.output<typeof paperSettingsSchema>;

/** An algorithm with a pricing variant, multi-start NLGS, or the central solver. */
export type Method = `${Algorithm}-${Pricing}` | 'global' | 'best';
export const METHODS: Method[] = [
  ...ALGORITHMS.flatMap((algorithm) => PRICINGS.map((pricing): Method => `${algorithm}-${pricing}`)),
  'global',
  'best',
];

type ByMethod<T> = Record<Utility, Record<Method, T>>;

/** One method's result on one drop, with rates in bit/s/Hz. */
interface Outcome {
  rates: number[];
  fairRate: number;
  sweeps: number;
  converged: boolean;
  signallingBytes: number;
}

export interface PaperDrop {
  outcomes: ByMethod<Outcome>;
  /** [starts - 1] the best mean rate among that many starts, under the max-rate utility. */
  bestOfStarts: number[];
}

export interface MethodSummary {
  meanRate: number;
  /** The standard error of the mean rate over the drops. */
  meanRateError: number;
  fairRate: number;
  /** The share of users whose rate is below `OUTAGE_RATE`. */
  outageShare: number;
  /** [drop] the network's total rate divided by its number of users. */
  networkRates: number[];
  userPercentiles: number[];
  /** The mean number of iterations in the drops that converged, as in Table II, or null if none converged. */
  sweeps: number | null;
  convergedShare: number;
  signallingBytes: number;
}

export interface PaperSummary {
  methods: ByMethod<MethodSummary>;
  bestOfStarts: number[];
  /** The positions in the first drop, for Fig. 4. */
  layout: { cellsAt: Point[]; usersAt: Point[]; servingCell: number[] };
}

const OUTAGE_RATE = 1e-3;

function outcomeOf({ rates, fairRate, iterations, converged, signalling }: Solution): Outcome {
  return {
    rates: Array.from(rates, (rate) => rate / Math.LN2),
    fairRate: fairRate / Math.LN2,
    sweeps: iterations,
    converged,
    signallingBytes: signalling.bytes,
  };
}

function forMethods<T>(make: (method: Method) => T): Record<Method, T> {
  return Object.fromEntries(METHODS.map((method) => [method, make(method)])) as Record<Method, T>;
}

function forUtilities<T>(make: (utility: Utility) => Record<Method, T>): ByMethod<T> {
  return { MR: make('MR'), PF: make('PF') };
}

export function computePaperDrop(settings: PaperSettings, index: number, task: Task = NO_TASK): PaperDrop {
  const { problem: unsplit } = umiDrop(settings.umi, settings.seed, index);
  const problem = splitIntoSubbands(unsplit, equalWidths(settings.subbands));
  const { order, stepRule, selfishStart, globalStarts, mostStarts } = settings;
  const seed = `${settings.seed}/${index}`;
  const bestOfStarts: number[] = [];
  const outcomes = forUtilities((utility) => {
    const alpha = UTILITIES[utility];
    const common = { order, stepRule, selfishStart, alpha, seed };
    const options = (algorithm: Algorithm) => ({ ...settings[algorithm], ...common, algorithm });
    const solutions = {} as Record<Method, Solution>;
    for (const [algorithm, pricing] of cross(ALGORITHMS, PRICINGS)) {
      const variant = { ...options(algorithm), pricing, selfish: solutions[`${algorithm}-none`] };
      solutions[`${algorithm}-${pricing}`] = solve(problem, variant, task);
    }
    const starts = utility === 'MR' ? Math.max(mostStarts, globalStarts) : globalStarts;
    const byStart = solveEachStart(problem, { ...options('nlgs'), pricing: 'joint', starts }, task);
    if (utility === 'MR') {
      for (const { fairRate } of byStart.slice(0, mostStarts))
        bestOfStarts.push(Math.max(fairRate / Math.LN2, bestOfStarts.at(-1) ?? 0));
    }
    solutions.global = bestStart(byStart.slice(0, globalStarts));
    solutions.best = solveBest(problem, { alpha, seed, unsplit, joint: solutions['nlgs-joint'] }, task);
    return forMethods((method) => outcomeOf(solutions[method]));
  });
  return { outcomes, bestOfStarts };
}

/** The paper reports arithmetic means over drops for both utilities, so these results are pooled with α = 0. */
export function partialPaperResults({ outcomes }: PaperDrop): PartialResult[] {
  return (['MR', 'PF'] as const).flatMap((utility) => {
    const label = (pricing: Pricing): string =>
      `${utility === 'MR' ? 'Max rate' : 'Proportional fair'}, NLGS, ${pricing === 'none' ? 'no' : pricing} pricing`;
    return PRICINGS.map((pricing) => ({
      label: label(pricing),
      baseline: label('none'),
      fairRate: outcomes[utility][`nlgs-${pricing}`].fairRate,
      unit: 'bit/s/Hz',
      alpha: 0,
      weight: 1,
    }));
  });
}

function summariseMethod(outcomes: Outcome[]): MethodSummary {
  const networkRates = outcomes.map(({ rates }) => average(rates, (rate) => rate));
  const userRates = outcomes.flatMap(({ rates }) => rates);
  const convergedDrops = outcomes.filter(({ converged }) => converged);
  return {
    meanRate: average(networkRates, (rate) => rate),
    meanRateError: standardError(networkRates),
    fairRate: average(outcomes, ({ fairRate }) => fairRate),
    outageShare: average(userRates, (rate) => Number(rate < OUTAGE_RATE)),
    networkRates,
    userPercentiles: percentiles(userRates),
    sweeps: convergedDrops.length > 0 ? average(convergedDrops, ({ sweeps }) => sweeps) : null,
    convergedShare: convergedDrops.length / outcomes.length,
    signallingBytes: average(outcomes, ({ signallingBytes }) => signallingBytes),
  };
}

export function summarisePaper(settings: PaperSettings, drops: readonly PaperDrop[]): PaperSummary {
  const { cellsAt, usersAt, problem } = umiDrop(settings.umi, settings.seed, 0);
  return {
    methods: forUtilities((utility) =>
      forMethods((method) => summariseMethod(drops.map(({ outcomes }) => outcomes[utility][method]))),
    ),
    bestOfStarts: drops[0].bestOfStarts.map((_, n) => average(drops, ({ bestOfStarts }) => bestOfStarts[n])),
    layout: { cellsAt, usersAt, servingCell: Array.from(problem.servingCell) },
  };
}
