import { expect, test } from 'vitest';
import { PROBLEM_STRATEGIES } from '@shared/features/lab/problem-study';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import {
  isLive,
  leadStrategy,
  methodOf,
  STRATEGIES,
  STRATEGY_INFO,
} from '@shared/simulation/strategies/strategies';

test.each(['name', 'colour', 'leadRank'])('no two strategies have the same %s', (field) => {
  const values = STRATEGIES.flatMap((strategy) => STRATEGY_INFO[strategy][field] ?? []);
  expect([...new Set(values)]).toEqual(values);
});

test('the answers to a problem file keep the positions that stored runs have', () => {
  expect(PROBLEM_STRATEGIES.slice(0, 5)).toEqual(['selfish', 'power', 'precoder', 'joint', 'best']);
  PROBLEM_STRATEGIES.forEach((strategy, part) => {
    expect(STRATEGY_INFO[strategy].problemPart).toBe(part);
    expect(isLive(methodOf(strategy))).toBe(true);
  });
});

test('the lead strategy has the highest rank, and is never the central solver', () => {
  expect(leadStrategy(['best', 'joint', 'static', 'uncoordinated'])).toBe('joint');
  expect(leadStrategy(['uncoordinated', 'selfish', 'static'])).toBe('static');
  expect(leadStrategy(['best'])).toBe('uncoordinated');
});

test('a run has the default strategies, or the chosen ones and the baseline in the order of the registry', () => {
  expect(runSettingsSchema.parse({}).strategies).toEqual(['uncoordinated', 'selfish', 'joint']);
  expect(runSettingsSchema.parse({ strategies: ['joint', 'reuse'] }).strategies).toEqual([
    'uncoordinated',
    'reuse',
    'joint',
  ]);
});
