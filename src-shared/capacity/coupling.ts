import type { Task } from '../base/task';
import type { Radio } from '../model/schema';
import type { UserSamples } from './user-samples';

const MAX_ITERATIONS = 60;
/** The iteration ends when no load changes by more than this. */
const TOLERANCE = 2e-4;

/** The samples, each with its serving cell. */
export interface Attached extends Omit<UserSamples, 'zones'> {
  radio: Radio;
  /** The number of our own cells. */
  cells: number;
  /** [sample] the serving cell, or -1. */
  server: Int16Array;
}

/** One direction of the network, under one level of interference. */
export interface Loading {
  /** [cell] */
  loads: number[];
  /** [sample] the share of its cell's airtime that one user there needs, or Infinity if no share is enough. */
  needs: Float64Array;
  /** [sample] the rate of a user who has the cell to itself. */
  ratesMbps(): Float64Array;
}

/** One direction of a network. `State` is a loading, with what the other cells' interference follows from. */
export interface Coupling<State extends Loading = Loading> {
  /** The loading at the fixed point. */
  atDemand(task: Task): State;
  /** The loading under the interference of another loading, which may be of other samples. */
  under(others: State): State;
  /** The loading while every neighbour sends all the time. */
  stressed(atDemand: State): State;
}

/** Load coupling (Siomina and Yuan 2012): from an idle network, the loads rise to their fixed point. */
export function fixedPoint<State extends Pick<Loading, 'loads'>>(
  idle: State,
  next: (last: State) => State,
  task: Task,
): State {
  let state = idle;
  for (let i = 0, change = Math.max(0, ...idle.loads); i < MAX_ITERATIONS && change > TOLERANCE; i++) {
    task.checkpoint();
    const { loads } = state;
    state = next(state);
    change = Math.max(...state.loads.map((load, cell) => Math.abs(load - loads[cell]) / Math.max(1, load)));
  }
  return state;
}
