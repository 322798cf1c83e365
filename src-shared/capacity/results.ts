import type { Direction } from '../link/levels';

/** What a group of users gets in one direction, while every zone draws its stated demand. */
export interface Service {
  /** The share of the users with a demand whose demand is met, or null if none has a demand. */
  demandMetShare: number | null;
  /** The rate of a speed test: the median over the users, and the rate that 95% of them reach. */
  speedTest: { medianMbps: number; edgeMbps: number };
}

export interface DirectionCapacity extends Service {
  /** [cell] the share of its airtime that the demand needs, while each neighbour interferes for the share that it sends. */
  loads: number[];
  /** [cell] the same in the stress case, where every neighbour sends all the time. */
  stressLoads: number[];
  /** [floor] null for a floor without users. */
  floors: (Service | null)[];
  /** [floor][zone] null for a zone without users. */
  zones: (Service | null)[][];
}

/** [cell] the loads in each direction. */
export type Loads = Record<Direction, { loads: number[] }>;

/** How the design as configured carries its users' demand. Cells are in the order of `allCells`. */
export type Capacity = Record<Direction, DirectionCapacity>;
