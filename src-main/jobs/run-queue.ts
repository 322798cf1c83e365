import { InputError, messageOf } from '@shared/base/errors';
import { plannedCases } from '@shared/features/studies/planned-cases';
import type { RunInput } from '@shared/features/studies/run-kinds';
import type { RunPlans } from '@shared/simulation/planning/find-plans';
import type { DropResult } from '@shared/simulation/runs/floor-run';
import {
  ENGINE_VERSION,
  type RunInfo,
  type RunKind,
  type RunState,
} from '@shared/simulation/runs/run-record';
import { plansOf } from '@shared/simulation/runs/stored-plans';
import type { MapSummary } from '@shared/simulation/runs/summary';
import { BASELINE, strategyEntries, type ByStrategy } from '@shared/simulation/strategies/strategies';
import { explained } from '../store/database/faults';
import type { NewRun, Runs } from '../store/tables/runs';
import type { SharedRun } from './compute-worker';
import { dropLanes } from './lanes';
import { planOnPool } from './planning';
import type { Pool } from './pool';
import { RunPace } from './run-pace';
import { toSharedJson } from './shared-json';
import { SharedTask } from './shared-task';

/** Between finished parts, a progress event is sent this often. */
const TICK_MS = 500;
/** Quick parts go to a worker and to the disk in batches that take about this long. */
const BATCH_MS = 250;

interface ActiveRun {
  stop(state: RunState, error?: string): void;
  ended: Promise<void>;
  task: SharedTask;
  /** The pace and the ticker are set when the run leaves the queue and starts. */
  pace?: RunPace;
  ticker?: NodeJS.Timeout;
}

/** Feeds runs to the pool, and stores each part as it arrives. */
export class RunQueue {
  private readonly active = new Map<string, ActiveRun>();

  constructor(
    private readonly runs: Runs,
    private readonly pool: Pool,
    private readonly onChange: (run: RunInfo) => void,
  ) {}

  list(): RunInfo[] {
    try {
      this.runs.markOrphans((id) => this.active.has(id));
    } catch {
      // On a full disk the marks wait, and the list must still show.
    }
    return this.runs.list().map((run) => this.withProgress(run));
  }

  start<Kind extends RunKind>(run: NewRun<Kind>): RunInfo {
    return this.launch(this.runs.create(run), run.input);
  }

  /** Each run waits for those before it. In parallel, they would push each other's prepared state out of the workers. */
  startInTurn(runs: NewRun<RunKind>[]): RunInfo[] {
    let turn: Promise<unknown> = Promise.resolve();
    return runs.map((run) => {
      const info = this.launch(this.runs.create(run), run.input, turn);
      turn = Promise.all([turn, this.active.get(info.id)?.ended]);
      return info;
    });
  }

  /** Starts a new run of the frozen input of another. */
  repeat(id: string): RunInfo {
    const { state } = this.reproducible(id);
    if (state !== 'done') throw new InputError(`Run "${id}" is ${state}, so it cannot be repeated.`);
    const { kind, name, scenarioId, parentId, parts, input } = this.runs.finished(id);
    const scenarioHash = this.runs.scenarioHash(id);
    return this.start({ kind, name, scenarioId, parentId, parts, input, scenarioHash });
  }

  resume(id: string): RunInfo {
    const { state } = this.reproducible(id);
    const input = this.runs.input(id);
    if (!this.runs.claim(id)) throw new InputError(`Run "${id}" is ${state} already.`);
    return this.launch(this.runs.info(id), input);
  }

  /** Extends a finished run to `parts`. Its stored parts must be the ones that `input` would give. */
  extend(id: string, parts: number, input: RunInput): RunInfo {
    const { state } = this.reproducible(id);
    if (!this.runs.reopen(id, parts))
      throw new InputError(`Run "${id}" is ${state}, so it cannot be extended.`);
    return this.launch(this.runs.info(id), input);
  }

  async wait(id: string): Promise<RunInfo> {
    await this.active.get(id)?.ended;
    return this.runs.info(id);
  }

  async cancel(id: string): Promise<RunInfo> {
    this.active.get(id)?.stop('cancelled');
    const run = await this.wait(id);
    if (run.state === 'running')
      throw new InputError('This run belongs to another Cellwright process. Cancel it there.');
    return run;
  }

  async close(): Promise<void> {
    const running = [...this.active.values()];
    for (const run of running) run.stop('interrupted');
    await Promise.all(running.map((run) => run.ended));
  }

  /** Throws unless this version of the engine would compute the same parts as the run has stored. */
  private reproducible(id: string): RunInfo {
    this.runs.markOrphans((other) => this.active.has(other));
    const info = this.runs.info(id);
    if (info.engineVersion !== ENGINE_VERSION)
      throw new InputError('This run was started by another version of the engine. Start a new one.');
    return info;
  }

  private withProgress(info: RunInfo): RunInfo {
    const { pace, task } = this.active.get(info.id) ?? {};
    return pace && task
      ? { ...info, live: pace.progress(task.progress?.share ?? 0, performance.now()) }
      : info;
  }

  private launch(info: RunInfo, input: RunInput, turn?: Promise<unknown>): RunInfo {
    const task = new SharedTask();
    let ending: { state: RunState; error?: string } | undefined;
    let wake = (): void => {};
    const stopped = new Promise<void>((resolve) => (wake = resolve));
    const stop = (state: RunState, error?: string): void => {
      ending ??= { state, error };
      task.cancel();
      wake();
    };
    // Stopping does not wait for the workers, which give up at their next checkpoint.
    const ended = Promise.race([turn, stopped])
      .then(() => (ending ? undefined : Promise.race([this.work(info, input, active), stopped])))
      .catch((error: unknown) => stop('failed', messageOf(explained(error))))
      .then(() => {
        clearInterval(active.ticker);
        this.active.delete(info.id);
        if (ending) this.runs.stop(info.id, ending.state, ending.error);
        this.onChange(this.runs.info(info.id));
      })
      // If the final state cannot be written, as on a full disk, the page must still learn that the run failed.
      .catch((error: unknown) =>
        this.onChange({ ...info, state: 'failed', error: messageOf(explained(error)) }),
      );
    const active: ActiveRun = { stop, ended, task };
    this.active.set(info.id, active);
    this.onChange(info);
    return info;
  }

  /** Each thread has a lane of batches, so that several runs share the pool evenly and short jobs fit in between. */
  private async work(
    { id, kind, parts, elapsedMs }: RunInfo,
    input: RunInput,
    active: ActiveRun,
  ): Promise<void> {
    const { task } = active;
    const run: SharedRun = { id, kind, inputJson: toSharedJson(input) };
    const startMs = performance.now() - elapsedMs;
    const waiting = this.runs.missingParts(id);
    const lanes = Math.min(this.pool.threads, dropLanes(input));
    const pace = (active.pace = new RunPace(waiting.length, lanes, performance.now()));
    const emitProgress = (): void => this.onChange(this.withProgress(this.runs.info(id)));
    const lane = async (): Promise<void> => {
      for (let count = 1; waiting.length > 0;) {
        const askedMs = performance.now();
        const batch = waiting.splice(0, Math.min(count, Math.ceil(waiting.length / (2 * lanes))));
        const computed = await this.pool.compute('computeParts', { run, parts: batch }, { task });
        task.checkpoint();
        const nowMs = performance.now();
        this.runs.addParts(id, computed, nowMs - startMs);
        for (const { partialResults } of computed) pace.add(partialResults, nowMs);
        count = Math.ceil((BATCH_MS * batch.length) / (nowMs - askedMs));
        emitProgress();
      }
    };
    active.ticker = setInterval(() => {
      try {
        emitProgress();
      } catch (error) {
        active.stop('failed', messageOf(explained(error)));
      }
    }, TICK_MS);
    // Every drop of a floor plan holds the plans, so a run that is resumed or extended need not train again.
    const storedJson = kind === 'floor' ? this.runs.partsJson(id, 1).at(0) : undefined;
    const plans = storedJson
      ? [plansOf(JSON.parse(storedJson) as DropResult)]
      : await planOnPool(this.pool, run, plannedCases(kind, input), task);
    run.plansJson = toSharedJson(plans);
    const computed = Promise.all(Array.from({ length: lanes }, lane));
    const [mapped] = await Promise.all([this.mapDesigns(run, task, plans.at(0)), computed]);
    const partsJson = this.runs.partsJson(id, parts);
    const summary = await this.pool.compute('summarise', { ...run, partsJson, mapped }, { task });
    task.checkpoint();
    this.runs.finish(id, { ...summary, input }, performance.now() - startMs);
  }

  /** A job for the design as configured, and one for each fixed plan. */
  private async mapDesigns(
    run: SharedRun,
    task: SharedTask,
    plans: RunPlans = {},
  ): Promise<ByStrategy<MapSummary>> {
    const jobs = [[BASELINE, undefined] as const, ...strategyEntries(plans)].map(
      async ([strategy, plan]) =>
        [strategy, await this.pool.compute('mapRun', { run, plan }, { task })] as const,
    );
    return Object.fromEntries(await Promise.all(jobs));
  }
}
