import { greatest } from 'd3-array';
import type { Scenario } from '../../model/schema';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import { equalPlan, hasEqualPower, type PowerPlan } from '../static-plan/power-plan';
import type { StaticPlanner } from '../static-plan/search';

// The registry of strategies. The page loads this file, so it imports only the types of the solver and the planner.

/** A method that gives the solver each drop's channels. */
export type SolverMethod =
  /** The cells iterate the paper's algorithm and exchange prices of this kind. */
  | { kind: 'distributed'; pricing: Pricing; onSubbands?: boolean }
  /** One solver sees all channels, so there are no iterations of the cells and no signalling. */
  | { kind: 'central' };

/** A method that follows the users, so that every drop is solved anew. */
export type LiveMethod =
  | SolverMethod
  /** A controller sets each sub-band's power from the users' mean gains. Each user keeps its own precoder. */
  | { kind: 'mean-gains' };

/** How a strategy is computed. */
export type StrategyMethod =
  /** The cells send as the scenario configures them. */
  | { kind: 'configured' }
  /**
   * The cells are uncoordinated, but send with other fixed powers, which are found once for the whole run. With `addsMasks`,
   * sub-band masks are trained, and the carrier powers of `findPlan` are used only if they do better.
   */
  | { kind: 'plan'; findPlan: (planner: StaticPlanner) => PowerPlan; addsMasks?: boolean }
  | LiveMethod;

interface StrategyEntry<Id> {
  name: string;
  /** The name in spreadsheets, where programs rely on a released name that people no longer read. */
  exportAs?: string;
  /** What the network does, in one sentence. */
  does: string;
  /** What the equipment must support. */
  requires: string;
  /** A colour from a colour-blind-safe set, used on screen and on paper. */
  colour: string;
  method: StrategyMethod;
  /** The strategy of a run with the highest rank gives its headline. A strategy without a rank never does. */
  leadRank?: number;
  inDefaultRun?: boolean;
  /** Whether the strategy is a rung of the ladder of coordination. The others are for study. */
  onLadder?: boolean;
  /** Whether the strategy depends on the run's `subbands`. */
  usesSubbands?: boolean;
  /** The strategies that a plan is measured against. They join its runs, and the plan gets a section of its own in the results. */
  baselines?: Id[];
  /** Where this holds, the strategy would repeat `BASELINE`, so it is not added to a run as a baseline. */
  repeatsBaseline?: (scenario: Scenario) => boolean;
  /** A live strategy's position among the answers to a problem file. Stored runs depend on it, so a new strategy takes the next number. */
  problemPart?: number;
}

/** Infers the ids from the keys, and checks that the entries refer only to these. */
const registry = <Id extends string>(entries: Record<Id, StrategyEntry<NoInfer<Id>>>) => entries;

const findStaticPlan = (planner: StaticPlanner): PowerPlan => planner.optimise();

const REQUIRES_SETTINGS = 'Settings in today’s cells';
const REQUIRES_PRICES = 'Channel feedback and a link between cells';

/** The keys are the ids in flags and stored runs. Lists and tables show the strategies in this order. */
export const STRATEGY_INFO = registry({
  uncoordinated: {
    name: 'As configured',
    exportAs: 'Uncoordinated',
    does: 'The cells are uncoordinated: each sends at its configured power and gives each user its own best beam.',
    requires: 'Nothing: today’s cells',
    colour: '#7d8590',
    method: { kind: 'configured' },
    leadRank: 0,
    onLadder: true,
    inDefaultRun: true,
  },
  equal: {
    name: 'Equal power',
    does: 'Every cell splits all the power that it may send equally over all carriers, whatever its carrier settings are.',
    requires: REQUIRES_SETTINGS,
    colour: '#b8bec7',
    method: { kind: 'plan', findPlan: ({ scenario }) => equalPlan(scenario) },
    leadRank: 10,
    repeatsBaseline: hasEqualPower,
  },
  reuse: {
    name: 'Reuse plan',
    does: 'The carriers are assigned so that close neighbours use different ones.',
    requires: REQUIRES_SETTINGS,
    colour: '#999933',
    method: { kind: 'plan', findPlan: (planner) => planner.reuse() },
    leadRank: 20,
  },
  selfish: {
    name: 'Selfish',
    does: 'Each cell tunes its power and one beam pattern per carrier for its own users only.',
    requires: 'Channel feedback',
    colour: '#e69f00',
    method: { kind: 'distributed', pricing: 'none' },
    leadRank: 30,
    inDefaultRun: true,
    problemPart: 0,
  },
  static: {
    name: 'Static plan',
    does: 'Each cell has one fixed power per carrier, chosen to reduce interference and keep the coverage targets and the demand that are met.',
    requires: REQUIRES_SETTINGS,
    colour: '#aaaaff',
    method: { kind: 'plan', findPlan: findStaticPlan },
    leadRank: 40,
    onLadder: true,
    baselines: ['uncoordinated', 'equal', 'reuse'],
  },
  mask: {
    name: 'Fixed mask',
    does: 'Each cell has one fixed power per sub-band, so that neighbours leave each other quiet parts of the band.',
    requires: 'Cells with sub-band masks and sub-band CQI',
    colour: '#aa2299',
    method: { kind: 'plan', findPlan: findStaticPlan, addsMasks: true },
    leadRank: 44,
    usesSubbands: true,
    onLadder: true,
    baselines: ['uncoordinated'],
  },
  slow: {
    name: 'Slow pricing',
    does: 'The masks follow the users, at prices that come from their reports of signal strength.',
    requires: 'Sub-band masks, and a controller that updates them about once a second',
    colour: '#007700',
    method: { kind: 'mean-gains' },
    leadRank: 72,
    usesSubbands: true,
    onLadder: true,
  },
  power: {
    name: 'Power pricing',
    does: 'Cells tell each other what interference costs them, and set their power accordingly.',
    requires: REQUIRES_PRICES,
    colour: '#009e73',
    method: { kind: 'distributed', pricing: 'power' },
    leadRank: 50,
    problemPart: 1,
  },
  precoder: {
    name: 'Precoder pricing',
    does: 'Cells tell each other what interference costs them, and steer their beams accordingly.',
    requires: REQUIRES_PRICES,
    colour: '#cc79a7',
    method: { kind: 'distributed', pricing: 'precoder' },
    leadRank: 60,
    problemPart: 2,
  },
  joint: {
    name: 'Joint pricing',
    does: 'Cells tell each other what interference costs them, and set both power and beams accordingly.',
    requires: REQUIRES_PRICES,
    colour: '#1f7fd0',
    method: { kind: 'distributed', pricing: 'joint' },
    leadRank: 70,
    onLadder: true,
    inDefaultRun: true,
    problemPart: 3,
  },
  fast: {
    name: 'Fast pricing',
    does: 'Cells tell each other what interference costs them, and set power and beams on each sub-band.',
    requires: 'Full channel feedback and a fast link between cells',
    colour: '#00cccc',
    method: { kind: 'distributed', pricing: 'joint', onSubbands: true },
    leadRank: 74,
    usesSubbands: true,
    onLadder: true,
  },
  best: {
    name: 'Best found',
    does: 'A central solver that knows every channel searches for the best allocation.',
    requires: 'Not deployable: a reference only',
    colour: '#d55e00',
    method: { kind: 'central' },
    problemPart: 4,
  },
});

export type Strategy = keyof typeof STRATEGY_INFO;
export type ByStrategy<T> = Partial<Record<Strategy, T>>;

export const STRATEGIES = Object.keys(STRATEGY_INFO) as Strategy[];

/** The rungs of the ladder of coordination, from the lowest. */
export const LADDER = STRATEGIES.filter((strategy) => STRATEGY_INFO[strategy].onLadder);

/** Gains are shown over this strategy, so every run includes it. */
export const BASELINE = 'uncoordinated' satisfies Strategy;

export const methodOf = (strategy: Strategy): StrategyMethod => STRATEGY_INFO[strategy].method;
export const isPlanned = (strategy: Strategy): boolean => methodOf(strategy).kind === 'plan';
export const isIterative = (strategy: Strategy): boolean => methodOf(strategy).kind === 'distributed';
export const isCentral = (strategy: Strategy): boolean => methodOf(strategy).kind === 'central';
export const usesSubbands = (strategy: Strategy): boolean => STRATEGY_INFO[strategy].usesSubbands === true;
export const hasBaselines = (strategy: Strategy): boolean => STRATEGY_INFO[strategy].baselines !== undefined;

export function isLive(method: StrategyMethod): method is LiveMethod {
  return method.kind !== 'configured' && method.kind !== 'plan';
}

export function usesSolver(method: StrategyMethod): method is SolverMethod {
  return method.kind === 'distributed' || method.kind === 'central';
}

/** The prices that the cells exchange, or null if they exchange none. */
export function pricingOf(strategy: Strategy): Exclude<Pricing, 'none'> | null {
  const method = methodOf(strategy);
  return method.kind === 'distributed' && method.pricing !== 'none' ? method.pricing : null;
}

/** The first strategy that runs one of the solver's pricing variants, or its central search. */
export function strategyFor(variant: Pricing | 'central'): Strategy {
  const [strategy] = STRATEGIES.filter((each) => {
    const method = methodOf(each);
    return (method.kind === 'distributed' ? method.pricing : method.kind) === variant;
  });
  return strategy;
}

/** The strategy with the highest rank: the most coordinated one that a real network could run. */
export function leadStrategy(strategies: readonly Strategy[]): Strategy {
  return greatest(strategies, (strategy) => STRATEGY_INFO[strategy].leadRank) ?? BASELINE;
}

/** The strategies that have a value, each with that value, in the registry's order. */
export function strategyEntries<T>(values: ByStrategy<T>): [Strategy, T][] {
  return STRATEGIES.flatMap((strategy): [Strategy, T][] =>
    values[strategy] === undefined ? [] : [[strategy, values[strategy]]],
  );
}
