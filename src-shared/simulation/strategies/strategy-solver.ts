import { NO_TASK, type Task } from '../../base/task';
import { reassociate, type AssociatedSolution } from '../../solver/association';
import { solveBest } from '../../solver/central/best';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import type { Problem } from '../../solver/problem/problem';
import { solve, type Solution } from '../../solver/solve';
import { splitIntoSubbands } from '../../solver/problem/subbands';
import type { RunSettings } from './run-settings';
import type { SolverMethod } from './strategies';

/** Solves one problem by each method that is asked for. Solutions are cached, since some methods start from another's. */
export class StrategySolver {
  private readonly solved = new Map<string, AssociatedSolution>();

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
      this.solved.get(key) ??
      (method.kind === 'central'
        ? this.central()
        : method.onSubbands
          ? this.onSubbands(method.pricing)
          : this.distributed(method.pricing));
    this.solved.set(key, result);
    return result;
  }

  private onSubbands(pricing: Pricing): AssociatedSolution {
    const problem = splitIntoSubbands(this.problem, this.subbandWidths, { onlyTurnsDown: true });
    return new StrategySolver(problem, this.settings, this.seed, this.task).distributed(pricing);
  }

  private central(): AssociatedSolution {
    const { problem, solution: joint } = this.solve({ kind: 'distributed', pricing: 'joint' });
    const { settings, seed, task } = this;
    return { problem, solution: solveBest(problem, { alpha: settings.alpha, seed, joint }, task) };
  }

  private distributed(pricing: Pricing): AssociatedSolution {
    const { problem, settings, seed, task } = this;
    const { alpha, iteration } = settings;
    // Choosing the best of several starts requires a central controller, which selfish cells lack.
    if (pricing === 'none')
      return { problem, solution: solve(problem, { ...iteration, starts: 1, alpha, pricing }, task) };
    const solvePriced = (on: Problem, selfish?: Solution): Solution =>
      solve(on, { ...iteration, alpha, pricing, seed, selfish }, task);
    const selfish = iteration.selfishStart ? this.solve({ kind: 'distributed', pricing: 'none' }) : undefined;
    const first = { problem, solution: solvePriced(problem, selfish?.solution) };
    return settings.reassociate ? reassociate(first, alpha, solvePriced) : first;
  }
}
