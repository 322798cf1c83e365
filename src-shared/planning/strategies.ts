export const STRATEGIES = ['uncoordinated', 'selfish', 'power', 'precoder', 'joint', 'best'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** Gains are shown over this one, so every run includes it. */
export const BASELINE = 'uncoordinated' satisfies Strategy;

export interface StrategyInfo {
  name: string;
  does: string;
  takes: string;
  /** From Okabe and Ito's colour-blind-safe set; the same on screen and on paper. */
  colour: string;
}

const PRICE_NEEDS = 'Channel feedback and a link between cells';

export const STRATEGY_INFO: Record<Strategy, StrategyInfo> = {
  uncoordinated: {
    name: 'Uncoordinated',
    does: 'Every cell sends at full, equal power and gives each user its own best beam.',
    takes: 'Nothing: today’s cells',
    colour: '#7d8590',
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
