import { once } from '../../base/memo';
import { NO_TASK, type Task } from '../../base/task';
import { reassociate, type AssociatedSolution } from '../../solver/association';
import { solveBest } from '../../solver/central/best';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import type { Problem } from '../../solver/problem/problem';
import { solve, type SolveOptions } from '../../solver/solve';
import { splitIntoSubbands } from '../../solver/problem/subbands';
import type { RunSettings } from './run-settings';
import type { SolverMethod } from './strategies';

type DistributedMethod = Extract<SolverMethod, { kind: 'distributed' }>;

/** Solves one problem by each method that is asked for. Solutions are cached, since some methods start from another's. */
export class StrategySolver {
  private readonly solved = new Map<string, AssociatedSolution>();
  private readonly split = once(() =>
    splitIntoSubbands(this.problem, this.subbandWidths, { onlyTurnsDown: true }),
  );

  constructor(
    readonly problem: Problem,
    private readonly settings: RunSettings,
    private readonly seed: string,
    private readonly task: Task = NO_TASK,
    /** The sub-bands of a floor plan, for the methods that use them. */
    private readonly subbandWidths: readonly number[] = [1],
  ) {}

  solve(method: SolverMethod): AssociatedSolution {
    const key = JSON.stringify(method);
    const result =
      this.solved.get(key) ?? (method.kind === 'central' ? this.central() : this.distributed(method));
    this.solved.set(key, result);
    return result;
  }

  /** Solves by a distributed method, without re-association and without caching. `changes` override the run's settings. */
  iterate(
    { pricing, onSubbands }: Omit<DistributedMethod, 'kind'>,
    changes: Partial<SolveOptions> = {},
  ): AssociatedSolution {
    const problem = onSubbands ? this.split() : this.problem;
    const reusesSelfish = !onSubbands && pricing !== 'none' && this.settings.iteration.selfishStart;
    const selfish = reusesSelfish ? this.solve({ kind: 'distributed', pricing: 'none' }).solution : undefined;
    return {
      problem,
      solution: solve(problem, { ...this.options(problem, pricing), selfish, ...changes }, this.task),
    };
  }

  private options({ subbandWidths }: Problem, pricing: Pricing): SolveOptions {
    const { alpha, iteration } = this.settings;
    return {
      ...iteration,
      alpha,
      pricing,
      seed: this.seed,
      // Choosing the best of several starts requires a central controller, which selfish cells lack.
      starts: pricing === 'none' ? 1 : iteration.starts,
      // On sub-bands, the selfish phase adds over half to the time, and nothing to the gain.
      selfishStart: iteration.selfishStart && subbandWidths.length === 1,
    };
  }

  private central(): AssociatedSolution {
    const { problem, solution: joint } = this.solve({ kind: 'distributed', pricing: 'joint' });
    const { settings, seed, task } = this;
    return { problem, solution: solveBest(problem, { alpha: settings.alpha, seed, joint }, task) };
  }

  private distributed(method: DistributedMethod): AssociatedSolution {
    const { settings, task } = this;
    const first = this.iterate(method);
    if (!settings.reassociate || method.pricing === 'none') return first;
    return reassociate(first, settings.alpha, (moved) =>
      solve(moved, this.options(moved, method.pricing), task),
    );
  }
}
