import { NO_TASK, type Task } from '../../base/task';
import { reassociate, type AssociatedSolution } from '../../solver/association';
import { solveBest } from '../../solver/central/best';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import type { Problem } from '../../solver/problem/problem';
import { solve, type Solution } from '../../solver/solve';
import type { RunSettings } from './run-settings';
import type { LiveMethod } from './strategies';

/** Solves one problem by each live method that is asked for. Solutions are cached, since some methods start from another's. */
export class StrategySolver {
  private readonly solved = new Map<string, AssociatedSolution>();

  constructor(
    readonly problem: Problem,
    private readonly settings: RunSettings,
    private readonly seed: string,
    private readonly task: Task = NO_TASK,
  ) {}

  solve(method: LiveMethod): AssociatedSolution {
    const key = JSON.stringify(method);
    const result =
      this.solved.get(key) ??
      (method.kind === 'distributed' ? this.distributed(method.pricing) : this.central());
    this.solved.set(key, result);
    return result;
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
