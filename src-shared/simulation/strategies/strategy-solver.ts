import { NO_TASK, type Task } from '../../base/task';
import { reassociate, type AssociatedSolution } from '../../solver/association';
import { solveBest } from '../../solver/central/best';
import type { Problem } from '../../solver/problem/problem';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import { solve, type Solution } from '../../solver/solve';
import type { RunSettings } from './run-settings';
import type { LiveStrategy } from './strategies';

/** Solves one problem under each strategy that is asked for, sharing the work that they have in common. */
export class StrategySolver {
  private readonly solved = new Map<LiveStrategy, AssociatedSolution>();

  constructor(
    private readonly problem: Problem,
    private readonly settings: RunSettings,
    private readonly seed: string,
    private readonly task: Task = NO_TASK,
  ) {}

  solve(strategy: LiveStrategy): AssociatedSolution {
    const result = this.solved.get(strategy) ?? this.solveAfresh(strategy);
    this.solved.set(strategy, result);
    return result;
  }

  private solveAfresh(strategy: LiveStrategy): AssociatedSolution {
    const { problem, settings, seed, task } = this;
    const { alpha, iteration } = settings;
    const priced = (pricing: Pricing, on: Problem, selfish?: Solution): Solution =>
      solve(on, { ...iteration, alpha, pricing, seed, selfish }, task);
    // Choosing among starts takes a central judge, which selfish cells lack.
    if (strategy === 'selfish')
      return {
        problem,
        solution: solve(problem, { ...iteration, starts: 1, alpha, pricing: 'none' }, task),
      };
    if (strategy === 'best') {
      const joint = this.solve('joint');
      return {
        problem: joint.problem,
        solution: solveBest(joint.problem, { alpha, seed, joint: joint.solution }, task),
      };
    }
    const first = {
      problem,
      solution: priced(
        strategy,
        problem,
        iteration.selfishStart ? this.solve('selfish').solution : undefined,
      ),
    };
    return settings.reassociate ? reassociate(first, alpha, (changed) => priced(strategy, changed)) : first;
  }
}
