import { silent, subtask, type Task } from '@shared/base/task';
import { compareRuns } from '@shared/features/compare/differences';
import { solveProblem, type ProblemSettings } from '@shared/features/lab/problem-study';
import { presentClashes } from '@shared/features/pci/conflicts';
import type { PlacementInput } from '@shared/features/placement/problem';
import {
  placementSteps,
  runStep,
  type PlacementSteps,
  type AnyStep,
} from '@shared/features/placement/search/steps';
import { plannedCases } from '@shared/features/studies/planned-cases';
import { RUN_ENGINES, type PartComputer, type RunEngine } from '@shared/features/studies/run-engines';
import type { RunInput } from '@shared/features/studies/run-kinds';
import { assessDesign } from '@shared/features/verdict/assess';
import { verdictSummary } from '@shared/features/verdict/verdict-figures';
import { readStoredScenario } from '@shared/loading/read-scenario';
import type { BriefVerdict } from '@shared/protocol/api';
import type { RunPlans } from '@shared/simulation/planning/find-plans';
import {
  planSteps,
  runPlanStep,
  type PlanStep,
  type PlanSteps,
} from '@shared/simulation/planning/plan-steps';
import { breakDown } from '@shared/simulation/runs/breakdown';
import { tracePrices } from '@shared/simulation/runs/price-trace';
import type { FloorRunInput, RunKind } from '@shared/simulation/runs/run-record';
import type { MapSummary } from '@shared/simulation/runs/summary';
import type { FixedPlan } from '@shared/simulation/static-plan/power-plan';
import type { ByStrategy, Strategy } from '@shared/simulation/strategies/strategies';
import type { Pricing } from '@shared/solver/paper/algorithms/settings';
import type { PhysicalProblem } from '@shared/solver/problem-file';
import { serveJobs } from './job-table';
import { fromSharedJson } from './shared-json';
import { rising, type SharedTask } from './shared-task';

/** A run as the workers get it. The input is in shared memory, so sending it with every part costs nothing. */
export interface SharedRun {
  id: string;
  kind: RunKind;
  inputJson: Uint8Array;
  /** The fixed plans, once they are found. */
  plansJson?: Uint8Array;
}

/** A placement search as the workers get it. Its input is in shared memory too. */
export interface SharedSearch {
  id: string;
  inputJson: Uint8Array;
  /** Each worker's share of the memory for cached path gains. */
  cacheShare: number;
}

/** One step in the search for the plans of a run's case, which `index` gives among its `plannedCases`. */
interface PlanJob {
  run: SharedRun;
  searchId: string;
  index: number;
  step: PlanStep;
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
/** A search caches much, so a worker keeps only the one under way and one other. */
const MAX_PREPARED_SEARCHES = 2;
const searches = new Map<string, PlacementSteps>();

/** The same holds for the search for a run's plans. It is dropped once that run's parts begin. */
const planners = new Map<string, PlanSteps>();

function engineOf({ kind }: SharedRun): RunEngine<RunKind> {
  return RUN_ENGINES[kind];
}

function inputOf(run: SharedRun): RunInput {
  return fromSharedJson(run.inputJson) as RunInput;
}

function parsed<Part>(partsJson: string[]): Part[] {
  return partsJson.map((json) => JSON.parse(json) as Part);
}

/** Returns the value of a key, and makes it if need be. The oldest entry is dropped when there are more than `limit`. */
function remembered<Value>(values: Map<string, Value>, limit: number, key: string, make: () => Value): Value {
  const value = values.get(key) ?? make();
  values.set(key, value);
  if (values.size > limit) values.delete([...values.keys()][0]);
  return value;
}

function preparedOf(run: SharedRun): PreparedRun {
  return remembered(prepared, MAX_PREPARED_RUNS, run.id, () => {
    const input = inputOf(run);
    const plans = run.plansJson && (fromSharedJson(run.plansJson) as RunPlans[]);
    return { input, compute: engineOf(run).prepare(input, plans) };
  });
}

/** All steps of a search come with the same task. */
function stepsOf({ id, inputJson, cacheShare }: SharedSearch, task: Task): PlacementSteps {
  return remembered(searches, MAX_PREPARED_SEARCHES, id, () =>
    placementSteps(fromSharedJson(inputJson) as PlacementInput, silent(task), cacheShare),
  );
}

/** All steps of one search come with the same task. A resumed run has a new task, and so a new `searchId`. */
function planStepsOf({ run, searchId, index }: PlanJob, task: SharedTask): PlanSteps {
  return remembered(planners, MAX_PREPARED_SEARCHES, `${run.id}/${searchId}/${index}`, () => {
    const cases = plannedCases(run.kind, inputOf(run));
    const caseTask = subtask(rising(task), index / cases.length, (index + 1) / cases.length);
    return planSteps(cases[index].scenario, cases[index].settings, caseTask, presentClashes);
  });
}

const jobs = {
  computeParts({ run, parts }: { run: SharedRun; parts: number[] }, task: SharedTask) {
    for (const key of planners.keys()) if (key.startsWith(run.id)) planners.delete(key);
    return parts.map((part) => {
      task.checkpoint();
      const { input, compute } = preparedOf(run);
      const result = compute(part, silent(task));
      const partialResults = engineOf(run).partialResults(input, result, part);
      return { part, resultJson: JSON.stringify(result), partialResults };
    });
  },

  planStep(job: PlanJob, task: SharedTask) {
    task.checkpoint();
    return runPlanStep(planStepsOf(job, task), job.step);
  },

  mapRun: ({ run, plan }: { run: SharedRun; plan?: FixedPlan }, task: Task) =>
    engineOf(run).map?.(inputOf(run), silent(task), plan),

  summarise(run: SharedRun & { partsJson: string[]; mapped?: ByStrategy<MapSummary> }, task: Task) {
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

  trace: ({
    scenario,
    settings,
    drop,
    pricing,
    onSubbands,
  }: FloorRunInput & { drop: number; pricing: Pricing; onSubbands: boolean }) =>
    tracePrices(scenario, settings, drop, pricing, onSubbands),

  placementStep({ search, step }: { search: SharedSearch; step: AnyStep }, task: Task) {
    task.checkpoint();
    return runStep(stepsOf(search, task), step);
  },

  solve: (job: { problem: PhysicalProblem; settings: ProblemSettings; strategy: Strategy }, task: Task) =>
    solveProblem(job.problem, job.settings, job.strategy, task),
};

export type ComputeJobs = typeof jobs;
export default serveJobs(jobs);
