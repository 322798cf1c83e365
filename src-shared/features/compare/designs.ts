import { InputError } from '../../base/errors';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import { applyPlan } from '../../simulation/static-plan/power-plan';
import {
  BASELINE,
  leadStrategy,
  STRATEGIES,
  STRATEGY_INFO,
  type Strategy,
} from '../../simulation/strategies/strategies';
import { engineMark } from '../results/engine';
import type { RunDifferences } from './differences';
import type { Comparison, Selection } from './selection';

// The designs of a comparison. Each design is a run under one strategy.

/** These colours differ from the strategies' colours, so that a design is not mistaken for a strategy. */
export const DESIGN_COLOURS = ['#6f5bd0', '#1a9e8f', '#c9508c', '#9a7b1c', '#4a90a4', '#8c564b'];

/** The strategy that each run is compared under. */
export function chooseStrategies(runs: readonly FloorRunRecord[], selection: Selection): Strategy[] {
  const shared = STRATEGIES.filter((strategy) => runs.every((run) => run.summary.strategies[strategy]));
  const defaultStrategy = selection.strategy ?? leadStrategy(shared);
  return runs.map(({ id, input: { settings } }, i) => {
    const strategy = selection.strategies?.[i] ?? defaultStrategy;
    if (!settings.strategies.includes(strategy))
      throw new InputError(
        `The strategy "${strategy}" is not in every run. Run "${id}" has: ${settings.strategies.join(', ')}.`,
      );
    return strategy;
  });
}

/** The same runs as they are configured, whichever strategies were chosen. A run that appears twice is kept once. */
export function asConfigured({ runs, differences }: Comparison): Comparison {
  const kept = runs.flatMap(({ id }, i) => (runs.findIndex((run) => run.id === id) === i ? i : []));
  const configured = (pair: RunDifferences): RunDifferences => ({
    ...pair,
    chosen: pair.strategies[BASELINE] ?? pair.chosen,
  });
  return {
    runs: kept.map((i) => runs[i]),
    strategies: kept.map(() => BASELINE),
    differences: kept.slice(1).map((i) => ({
      ...configured(differences[i - 1]),
      fromOthers: differences[i - 1].fromOthers.filter((_, j) => kept.includes(j + 1)).map(configured),
    })),
  };
}

/** Each run's name, with its id where another run has that name too, and with its engine if that is not today's. */
export function designNames(runs: readonly FloorRunRecord[]): string[] {
  return runs.map((run) => {
    const isShared = runs.some(({ id, name }) => name === run.name && id !== run.id);
    const marks = [isShared && run.id, engineMark(run)].filter(Boolean);
    return marks.length > 0 ? `${run.name} (${marks.join(', ')})` : run.name;
  });
}

export function hasOneStrategy({ strategies }: Pick<Comparison, 'strategies'>): boolean {
  return new Set(strategies).size === 1;
}

/** Each design's name, followed by its strategy if the strategies differ. */
export function designLabels(
  { runs, strategies }: Comparison,
  reader: 'person' | 'program' = 'person',
): string[] {
  const nameOf = (strategy: Strategy): string => {
    const { name, exportAs = name } = STRATEGY_INFO[strategy];
    return (reader === 'person' ? name : exportAs).toLowerCase();
  };
  return designNames(runs).map((name, i) =>
    hasOneStrategy({ strategies }) ? name : `${name}, ${nameOf(strategies[i])}`,
  );
}

/** Each design's run. If the design's strategy is a plan, the run gets that plan's powers, masks, coverage and verdict. */
export function deployedRuns({ runs, strategies }: Comparison): FloorRunRecord[] {
  return runs.map((run, i) => {
    const { plan, masks, mapped } = summaryOf(run, strategies[i]);
    if (!plan) return run;
    const input = { ...run.input, scenario: applyPlan(run.input.scenario, plan, masks) };
    return { ...run, input, summary: { ...run.summary, ...mapped } };
  });
}
