import { dot } from '../linalg/matrix';

/** Returns the value at `x` and writes the gradient there. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

const MEMORY = 12;
const MAX_BACKTRACKS = 20;
/** The ascent stops when this many steps together gain less than the tolerance. */
const PATIENCE = 10;

/** Limited-memory BFGS ascent with a backtracking line search: Nocedal and Wright, algorithms 7.4 and 7.5. */
export class Lbfgs {
  private readonly moves: Float64Array[];
  private readonly bends: Float64Array[];
  private readonly curvatures = new Float64Array(MEMORY);
  private readonly loopWeights = new Float64Array(MEMORY);
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private stored = 0;

  constructor(
    private readonly size: number,
    private readonly objective: Objective,
  ) {
    const vector = (): Float64Array => new Float64Array(size);
    this.moves = Array.from({ length: MEMORY }, vector);
    this.bends = Array.from({ length: MEMORY }, vector);
    this.gradient = vector();
    this.direction = vector();
    this.trial = vector();
    this.trialGradient = vector();
  }

  /** Improves `x` in place and returns its value. */
  maximise(x: Float64Array, maxSteps: number, tolerance: number): number {
    const { size, gradient, direction, trial, trialGradient } = this;
    let value = this.objective(x, gradient);
    let valueAtLastCheck = value;
    this.stored = 0;
    for (let step = 1; step <= maxSteps; step++) {
      this.chooseDirection();
      const slope = dot(gradient, 0, direction, 0, size);
      if (!(slope > 0)) break;
      let trialValue = -Infinity;
      for (let tries = 0, length = 1; tries < MAX_BACKTRACKS; tries++, length /= 3) {
        for (let i = 0; i < size; i++) trial[i] = x[i] + length * direction[i];
        trialValue = this.objective(trial, trialGradient);
        if (trialValue >= value + 1e-4 * length * slope) break;
      }
      if (!(trialValue > value)) break;
      this.remember(x);
      x.set(trial);
      gradient.set(trialGradient);
      value = trialValue;
      if (step % PATIENCE !== 0) continue;
      if (value - valueAtLastCheck < tolerance) break;
      valueAtLastCheck = value;
    }
    return value;
  }

  private remember(x: Float64Array): void {
    const { size, trial, gradient, trialGradient } = this;
    let curvature = 0;
    for (let i = 0; i < size; i++) curvature += (trial[i] - x[i]) * (gradient[i] - trialGradient[i]);
    // A convex stretch would make the model indefinite.
    if (!(curvature > 1e-16)) return;
    const slot = this.stored++ % MEMORY;
    const [move, bend] = [this.moves[slot], this.bends[slot]];
    for (let i = 0; i < size; i++) {
      move[i] = trial[i] - x[i];
      bend[i] = gradient[i] - trialGradient[i];
    }
    this.curvatures[slot] = curvature;
  }

  private chooseDirection(): void {
    const { size, direction, moves, bends, curvatures, loopWeights, stored } = this;
    const oldest = Math.max(0, stored - MEMORY);
    direction.set(this.gradient);
    for (let n = stored - 1; n >= oldest; n--) {
      const slot = n % MEMORY;
      const bend = bends[slot];
      const weight = (loopWeights[slot] = dot(moves[slot], 0, direction, 0, size) / curvatures[slot]);
      for (let i = 0; i < size; i++) direction[i] -= weight * bend[i];
    }
    const newest = (stored - 1) % MEMORY;
    const scale =
      stored > 0
        ? curvatures[newest] / dot(bends[newest], 0, bends[newest], 0, size)
        : 0.3 / Math.sqrt(dot(direction, 0, direction, 0, size));
    for (let i = 0; i < size; i++) direction[i] *= scale;
    for (let n = oldest; n < stored; n++) {
      const slot = n % MEMORY;
      const move = moves[slot];
      const weight = loopWeights[slot] - dot(bends[slot], 0, direction, 0, size) / curvatures[slot];
      for (let i = 0; i < size; i++) direction[i] += weight * move[i];
    }
  }
}
