import { silent, type Task } from '@shared/base/task';
import { compareRuns } from '@shared/features/compare/differences';
import { solveProblem, type ProblemSettings } from '@shared/features/lab/problem-study';
import { placeCells } from '@shared/features/placement/place';
import type { PlacementSettings } from '@shared/features/placement/settings';
import { RUN_ENGINES, type PartComputer, type RunEngine } from '@shared/features/studies/run-engines';
import type { RunInput } from '@shared/features/studies/run-kinds';
import { assessDesign } from '@shared/features/verdict/assess';
import { verdictSummary } from '@shared/features/verdict/verdict-figures';
import { readStoredScenario } from '@shared/loading/read-scenario';
import type { Scenario } from '@shared/model/schema';
import type { BriefVerdict } from '@shared/protocol/api';
import { breakDown } from '@shared/simulation/runs/breakdown';
import { tracePrices } from '@shared/simulation/runs/price-trace';
import type { FloorRunInput, RunKind } from '@shared/simulation/runs/run-record';
import type { MapSummary } from '@shared/simulation/runs/summary';
import type { Strategy } from '@shared/simulation/strategies/strategies';
import type { Pricing } from '@shared/solver/paper/algorithms/settings';
import type { PhysicalProblem } from '@shared/solver/problem-file';
import { serveJobs } from './job-table';
import type { SharedTask } from './shared-task';

/** A run as the workers get it. The input is in shared memory, so sending it with every part costs nothing. */
export interface SharedRun {
  id: string;
  kind: RunKind;
  inputJson: Uint8Array;
}

interface PreparedRun {
  input: RunInput;
  compute: PartComputer;
}

/** One strategy of a finished floor-plan run, with the run's drops as they are stored. */
interface StoredDrops extends FloorRunInput {
  strategy: Strategy;
  partsJson: string[];
}

const MAX_PREPARED_RUNS = 4;
const prepared = new Map<string, PreparedRun>();

function engineOf({ kind }: SharedRun): RunEngine<RunKind> {
  return RUN_ENGINES[kind];
}

function inputOf({ inputJson }: SharedRun): RunInput {
  return JSON.parse(Buffer.from(inputJson).toString()) as RunInput;
}

function parsed<Part>(partsJson: string[]): Part[] {
  return partsJson.map((json) => JSON.parse(json) as Part);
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
  computeParts({ run, parts }: { run: SharedRun; parts: number[] }, task: SharedTask) {
    return parts.map((part) => {
      task.checkpoint();
      const { input, compute } = preparedOf(run);
      const result = compute(part, planningTask(task));
      const partialResults = engineOf(run).partialResults(input, result, part);
      return { part, resultJson: JSON.stringify(result), partialResults };
    });
  },

  mapRun: (run: SharedRun, task: Task) => engineOf(run).map?.(inputOf(run), silent(task)),

  summarise(run: SharedRun & { partsJson: string[]; mapped?: MapSummary }, task: Task) {
    const engine = engineOf(run);
    const summary = engine.summarise(inputOf(run), parsed(run.partsJson), silent(task), run.mapped);
    return { summaryJson: JSON.stringify(summary), kpis: engine.kpis?.(summary) ?? null };
  },

  compare: (runs: StoredDrops[]) =>
    compareRuns(runs.map((run) => ({ ...run, drops: parsed(run.partsJson) }))),

  /** The verdict on a scenario as the database holds it. */
  judge(document: string, task: Task): BriefVerdict {
    const assessment = assessDesign(readStoredScenario(JSON.parse(document)), silent(task));
    return { verdict: assessment.verdict, summary: verdictSummary(assessment) };
  },

  breakDown: (run: StoredDrops) => breakDown(run.scenario, parsed(run.partsJson), run.strategy),

  trace: ({ scenario, settings, drop, pricing }: FloorRunInput & { drop: number; pricing: Pricing }) =>
    tracePrices(scenario, settings, drop, pricing),

  place: ({ scenario, settings }: { scenario: Scenario; settings: PlacementSettings }, task: Task) =>
    placeCells(scenario, settings, task),

  solve: (job: { problem: PhysicalProblem; settings: ProblemSettings; strategy: Strategy }, task: Task) =>
    solveProblem(job.problem, job.settings, job.strategy, task),
};

export type ComputeJobs = typeof jobs;
export default serveJobs(jobs);
