import { silent, type Task } from '@shared/base/task';
import { compareRuns, type ComparedRun, type RunDifferences } from '@shared/features/compare/differences';
import { solveProblem, type ProblemAnswer, type ProblemSettings } from '@shared/features/lab/problem-study';
import { placeCells } from '@shared/features/placement/place';
import type { PlacementResult } from '@shared/features/placement/result';
import type { PlacementSettings } from '@shared/features/placement/settings';
import { RUN_ENGINES, type PartComputer, type RunEngine } from '@shared/features/studies/run-engines';
import type { RunInput, RunPart } from '@shared/features/studies/run-kinds';
import type { Scenario } from '@shared/model/schema';
import type { PartialResult } from '@shared/simulation/kpis/partial-result';
import { breakDown, type Breakdown } from '@shared/simulation/runs/breakdown';
import type { DropResult } from '@shared/simulation/runs/floor-run';
import { tracePrices, type PriceTrace } from '@shared/simulation/runs/price-trace';
import type { RunInfo, RunKind } from '@shared/simulation/runs/run-record';
import type { MapSummary } from '@shared/simulation/runs/summary';
import type { Strategy } from '@shared/simulation/strategies/strategies';
import type { PhysicalProblem } from '@shared/solver/problem-file';
import type { Pricing } from '@shared/solver/paper/algorithms/settings';
import { serveJobs } from './job-table';
import type { SharedTask } from './shared-task';

/** A run as the workers get it. The input is in shared memory, so sending it with every part costs nothing. */
export interface SharedRun {
  id: string;
  kind: RunKind;
  inputJson: Uint8Array;
}

interface ComputedPart {
  part: number;
  resultJson: string;
  partialResults: PartialResult[];
}

interface PreparedRun {
  input: RunInput;
  compute: PartComputer;
}

const MAX_PREPARED_RUNS = 4;
const prepared = new Map<string, PreparedRun>();

function engineOf({ kind }: SharedRun): RunEngine<RunKind> {
  return RUN_ENGINES[kind];
}

function inputOf({ inputJson }: SharedRun): RunInput {
  return JSON.parse(Buffer.from(inputJson).toString()) as RunInput;
}

function preparedOf(run: SharedRun): PreparedRun {
  const known = prepared.get(run.id);
  if (known) return known;
  const input = inputOf(run);
  const fresh = { input, compute: engineOf(run).prepare(input) };
  prepared.set(run.id, fresh);
  if (prepared.size > MAX_PREPARED_RUNS) prepared.delete([...prepared.keys()][0]);
  return fresh;
}

/** Each worker makes the same search for a static plan. The one furthest ahead is shown, until one has finished. */
function planningTask(task: SharedTask): Task {
  return {
    checkpoint: task.checkpoint,
    report({ share }) {
      if (share >= (task.progress?.share ?? 0)) task.report({ share: share < 1 ? share : 0 });
    },
  };
}

const jobs = {
  computeParts({ run, parts }: { run: SharedRun; parts: number[] }, task: SharedTask): ComputedPart[] {
    return parts.map((part) => {
      task.checkpoint();
      const { input, compute } = preparedOf(run);
      const result = compute(part, planningTask(task));
      return {
        part,
        resultJson: JSON.stringify(result),
        partialResults: engineOf(run).partialResults(input, result, part),
      };
    });
  },

  mapRun(run: SharedRun, task: Task): MapSummary | undefined {
    return engineOf(run).map?.(inputOf(run), silent(task));
  },

  summarise(
    { run, partsJson, mapped }: { run: SharedRun; partsJson: string[]; mapped?: MapSummary },
    task: Task,
  ): {
    summaryJson: string;
    kpis: RunInfo['kpis'];
  } {
    const engine = engineOf(run);
    const summary = engine.summarise(
      inputOf(run),
      partsJson.map((json) => JSON.parse(json) as RunPart),
      silent(task),
      mapped,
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

  place(
    {
      scenario,
      settings,
    }: {
      scenario: Scenario;
      settings: PlacementSettings;
    },
    task: Task,
  ): PlacementResult {
    return placeCells(scenario, settings, task);
  },

  solve(
    {
      problem,
      settings,
      strategy,
    }: {
      problem: PhysicalProblem;
      settings: ProblemSettings;
      strategy: Strategy;
    },
    task: Task,
  ): ProblemAnswer {
    return solveProblem(problem, settings, strategy, task);
  },
};

export type ComputeJobs = typeof jobs;
export default serveJobs(jobs);
