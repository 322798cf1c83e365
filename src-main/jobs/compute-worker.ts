import { Cancelled } from '@shared/errors';
import {
  solveProblem,
  type ProblemAnswer,
  type ProblemSettings,
  type ProblemStrategy,
} from '@shared/lab/problem-study';
import { placeCells } from '@shared/placement/place';
import type { PlacementResult } from '@shared/placement/result';
import type { PlacementSettings } from '@shared/placement/settings';
import { breakDown, type Breakdown } from '@shared/planning/breakdown';
import { compareRuns, type ComparedRun, type RunDifferences } from '@shared/planning/comparison';
import type { DropResult } from '@shared/planning/floor-run';
import { tracePrices, type PriceTrace } from '@shared/planning/price-trace';
import type { Strategy } from '@shared/planning/strategies';
import type { RunInfo, RunInput, RunKind, RunPart } from '@shared/runs';
import type { Scenario } from '@shared/scenario/schema';
import type { PhysicalProblem } from '@shared/solver/problem-file';
import type { Pricing } from '@shared/solver/settings';
import { PlacementWatch } from './placement-watch';
import { RUN_ENGINES, type PartComputer, type RunEngine } from './run-engines';
import { serveTasks } from './task-table';

/** A run as the workers get it. Both arrays are shared memory, so sending it with every part costs nothing. */
export interface SharedRun {
  id: string;
  kind: RunKind;
  inputJson: Uint8Array;
  /** Non-zero once the run is to stop. Aborting through piscina would kill the thread. */
  stopFlag: Int32Array;
}

const MOST_PREPARED_RUNS = 4;
const prepared = new Map<string, PartComputer>();

function engineOf({ kind }: SharedRun): RunEngine<RunKind> {
  return RUN_ENGINES[kind];
}

function inputOf({ inputJson }: SharedRun): RunInput {
  return JSON.parse(Buffer.from(inputJson).toString()) as RunInput;
}

const tasks = {
  computePart({ run, part }: { run: SharedRun; part: number }): string {
    const checkpoint = (): void => {
      if (Atomics.load(run.stopFlag, 0)) throw new Cancelled();
    };
    checkpoint();
    const compute = prepared.get(run.id) ?? engineOf(run).prepare(inputOf(run));
    prepared.set(run.id, compute);
    if (prepared.size > MOST_PREPARED_RUNS) prepared.delete([...prepared.keys()][0]);
    return JSON.stringify(compute(part, checkpoint));
  },

  summarise({ run, partsJson }: { run: SharedRun; partsJson: string[] }): {
    summaryJson: string;
    kpis: RunInfo['kpis'];
  } {
    const engine = engineOf(run);
    const summary = engine.summarise(
      inputOf(run),
      partsJson.map((json) => JSON.parse(json) as RunPart),
    );
    return { summaryJson: JSON.stringify(summary), kpis: engine.kpis?.(summary) ?? null };
  },

  compare(runs: { input: RunInput<'floor'>; strategy: Strategy; partsJson: string[] }[]): RunDifferences[] {
    const [baseline, ...others] = runs.map(({ input, strategy, partsJson }): ComparedRun => ({
      ...input,
      strategy,
      drops: partsJson.map((json) => JSON.parse(json) as DropResult),
    }));
    return others.map((other) => compareRuns(baseline, other));
  },

  breakDown({
    input,
    strategy,
    partsJson,
  }: {
    input: RunInput<'floor'>;
    strategy: Strategy;
    partsJson: string[];
  }): Breakdown {
    return breakDown(
      input.scenario,
      partsJson.map((json) => JSON.parse(json) as DropResult),
      strategy,
    );
  },

  trace({ input, drop, pricing }: { input: RunInput<'floor'>; drop: number; pricing: Pricing }): PriceTrace {
    return tracePrices(input.scenario, input.settings, drop, pricing);
  },

  place({
    scenario,
    settings,
    memory,
  }: {
    scenario: Scenario;
    settings: PlacementSettings;
    memory: Int32Array;
  }): PlacementResult {
    return placeCells(scenario, settings, new PlacementWatch(memory));
  },

  solve({
    problem,
    settings,
    strategy,
  }: {
    problem: PhysicalProblem;
    settings: ProblemSettings;
    strategy: ProblemStrategy;
  }): ProblemAnswer {
    return solveProblem(problem, settings, strategy);
  },
};

export type ComputeTasks = typeof tasks;
export default serveTasks(tasks);
