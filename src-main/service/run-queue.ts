import { Cancelled, InputError, messageOf } from '@shared/errors';
import { ENGINE_VERSION, type RunInfo, type RunInput, type RunKind, type RunState } from '@shared/runs';
import type { SharedRun } from '../jobs/compute-worker';
import type { Pool } from '../jobs/pool';
import type { NewRun, Runs } from '../store/runs';

interface ActiveRun {
  stop(state: RunState): void;
  ended: Promise<void>;
}

function share(id: string, kind: RunKind, inputJson: string): SharedRun {
  const bytes = Buffer.from(inputJson);
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return { id, kind, inputJson: shared, stopFlag: new Int32Array(new SharedArrayBuffer(4)) };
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
    this.runs.markOrphans((id) => this.active.has(id));
    return this.runs.list();
  }

  start<Kind extends RunKind>(run: NewRun<Kind>): RunInfo {
    return this.launch(this.runs.create(run));
  }

  resume(id: string): RunInfo {
    const { state } = this.reproducible(id);
    if (!this.runs.claim(id)) throw new InputError(`Run "${id}" is ${state} already.`);
    return this.launch(this.runs.info(id));
  }

  /** Brings a finished run to `parts`. Its stored parts must be those that `input` would give. */
  extend(id: string, parts: number, input: RunInput): RunInfo {
    const { state } = this.reproducible(id);
    if (!this.runs.reopen(id, parts))
      throw new InputError(`Run "${id}" is ${state}, so it cannot be extended.`);
    return this.launch(this.runs.info(id), JSON.stringify(input));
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

  /** Throws unless this engine would give the parts that the run has. */
  private reproducible(id: string): RunInfo {
    this.runs.markOrphans((other) => this.active.has(other));
    const info = this.runs.info(id);
    if (info.engineVersion !== ENGINE_VERSION)
      throw new InputError('This run was begun by another version of the engine. Start a new one.');
    return info;
  }

  private launch(info: RunInfo, inputJson = this.runs.inputJson(info.id)): RunInfo {
    const run = share(info.id, info.kind, inputJson);
    let ending: { state: RunState; error?: string } | undefined;
    const stop = (state: RunState, error?: string): void => {
      ending ??= { state, error };
      Atomics.store(run.stopFlag, 0, 1);
    };
    const fail = (error: unknown): void => stop('failed', messageOf(error));
    const ended = this.work(run, info, fail)
      .catch(fail)
      .then(() => {
        this.active.delete(info.id);
        if (ending) this.runs.stop(info.id, ending.state, ending.error);
        this.onChange(this.runs.info(info.id));
      })
      // If even that cannot be written, as on a full disk, the page must still hear of it.
      .catch((error: unknown) => this.onChange({ ...info, state: 'failed', error: messageOf(error) }));
    this.active.set(info.id, { stop, ended });
    this.onChange(info);
    return info;
  }

  /** One lane for each thread, so that several runs share the pool evenly and short tasks slip in between their parts. */
  private async work(
    run: SharedRun,
    { parts, elapsedMs }: RunInfo,
    fail: (error: unknown) => void,
  ): Promise<void> {
    const startMs = performance.now() - elapsedMs;
    const waiting = this.runs.missingParts(run.id);
    const lane = async (): Promise<void> => {
      for (let part = waiting.shift(); part !== undefined; part = waiting.shift()) {
        const resultJson = await this.pool.compute('computePart', { run, part });
        this.runs.addPart(run.id, part, resultJson, performance.now() - startMs);
        this.onChange(this.runs.info(run.id));
      }
    };
    await Promise.all(Array.from({ length: this.pool.threads }, () => lane().catch(fail)));
    if (Atomics.load(run.stopFlag, 0)) throw new Cancelled();
    const summary = await this.pool.compute('summarise', {
      run,
      partsJson: this.runs.partsJson(run.id, parts),
    });
    const inputJson = Buffer.from(run.inputJson).toString();
    this.runs.finish(run.id, { ...summary, inputJson }, performance.now() - startMs);
  }
}
