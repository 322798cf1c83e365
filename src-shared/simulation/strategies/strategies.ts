export const STRATEGIES = [
  'uncoordinated',
  'equal',
  'reuse',
  'selfish',
  'static',
  'power',
  'precoder',
  'joint',
  'best',
] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** Gains are shown over this one, so every run includes it. */
export const BASELINE = 'uncoordinated' satisfies Strategy;

/** These are uncoordinated cells with other fixed powers. */
const PLANNED = ['equal', 'reuse', 'static'] as const;
export type PlannedStrategy = (typeof PLANNED)[number];
export type LiveStrategy = Exclude<Strategy, PlannedStrategy | typeof BASELINE>;

export function isPlanned(strategy: Strategy): strategy is PlannedStrategy {
  return PLANNED.some((each) => each === strategy);
}

export function isLive(strategy: Strategy): strategy is LiveStrategy {
  return strategy !== BASELINE && !isPlanned(strategy);
}

export function isIterative(strategy: Strategy): boolean {
  return isLive(strategy) && strategy !== 'best';
}

export interface StrategyInfo {
  name: string;
  does: string;
  takes: string;
  /** From colour-blind-safe sets; the same on screen and on paper. */
  colour: string;
}

const SETTING_NEEDS = 'Settings in today’s cells';
const PRICE_NEEDS = 'Channel feedback and a link between cells';

export const STRATEGY_INFO: Record<Strategy, StrategyInfo> = {
  uncoordinated: {
    name: 'Uncoordinated',
    does: 'Every cell sends at its set power and gives each user its own best beam.',
    takes: 'Nothing: today’s cells',
    colour: '#7d8590',
  },
  equal: {
    name: 'Equal power',
    does: 'Every cell sends at full, equal power on all carriers, whatever it is set to.',
    takes: SETTING_NEEDS,
    colour: '#b8bec7',
  },
  reuse: {
    name: 'Reuse plan',
    does: 'The carriers are dealt out so that close neighbours use different ones.',
    takes: SETTING_NEEDS,
    colour: '#999933',
  },
  static: {
    name: 'Static plan',
    does: 'One fixed power for each cell and carrier, found from the mean prices.',
    takes: SETTING_NEEDS,
    colour: '#7e57c2',
  },
  selfish: {
    name: 'Selfish',
    does: 'Each cell tunes its power and one beam pattern per carrier for its own users only.',
    takes: 'Channel feedback',
    colour: '#e69f00',
  },
  power: {
    name: 'Power pricing',
    does: 'Cells tell each other what interference costs them, and set their power by it.',
    takes: PRICE_NEEDS,
    colour: '#009e73',
  },
  precoder: {
    name: 'Precoder pricing',
    does: 'Cells tell each other what interference costs them, and steer their beams by it.',
    takes: PRICE_NEEDS,
    colour: '#cc79a7',
  },
  joint: {
    name: 'Joint pricing',
    does: 'Cells tell each other what interference costs them, and set both power and beams by it.',
    takes: PRICE_NEEDS,
    colour: '#1f7fd0',
  },
  best: {
    name: 'Best found',
    does: 'A central solver that knows every channel searches for the best allocation.',
    takes: 'A yardstick, not a product',
    colour: '#d55e00',
  },
};

export type ByStrategy<T> = Partial<Record<Strategy, T>>;

/** The entries that are there, in the usual order. */
export function strategyEntries<T>(values: ByStrategy<T>): [Strategy, T][] {
  return STRATEGIES.flatMap((strategy): [Strategy, T][] =>
    values[strategy] === undefined ? [] : [[strategy, values[strategy]]],
  );
}
