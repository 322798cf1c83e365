import { z } from 'zod';

export const PRICINGS = ['none', 'power', 'precoder', 'joint'] as const;
export type Pricing = (typeof PRICINGS)[number];

/** The settings of the iteration. A null step size, tolerance or iteration limit stands for the algorithm's default. */
export const iterationSchema = z.object({
  algorithm: z.enum(['nlgs', 'gsgp']).default('nlgs'),
  order: z.enum(['gauss-seidel', 'jacobi']).default('gauss-seidel'),
  /** Armijo backtracking applies to joint pricing, the only variant whose steps are ascent directions. */
  stepRule: z.enum(['fixed', 'armijo']).default('armijo'),
  /** The step size: β for NLGS, δ for GSGP. The Armijo rule tries this size first. */
  stepSize: z.number().positive().max(1).nullable().default(null),
  /** The solver has converged when an iteration changes the fair rate by less than this share. */
  tolerance: z.number().min(0).max(0.1).nullable().default(null),
  /** The maximum number of iterations. Stored settings and the command line call an iteration a sweep. */
  maxSweeps: z.int().min(1).max(100_000).nullable().default(null),
  /** Whether the cells first converge without prices. */
  selfishStart: z.boolean().default(true),
  /** Whether GSGP relaxes the lower bounds that its solution sits on. Stored settings call a lower bound a floor. */
  shrinkFloors: z.boolean().default(true),
  /** The first start is the equal allocation, and the others are random. */
  starts: z.int().min(1).max(1000).default(1),
  /** Each cell sends prices to only this many of its strongest interferers. */
  priceNeighbours: z.int().min(0).max(10_000).nullable().default(null),
  /** Whether a large network updates all links at every step, rather than only each user's strongest interferers. */
  allLinks: z.boolean().default(false),
  /** Prices are sent in every n-th iteration, and held constant in between. */
  priceInterval: z.int().min(1).max(1000).default(1),
});

export type IterationSettings = z.output<typeof iterationSchema>;

export const DEFAULT_ITERATION: Readonly<IterationSettings> = iterationSchema.parse({});

/**
 * The step sizes, the iteration limits and the NLGS tolerance come from section VI-A of the paper. GSGP has a tighter
 * tolerance, because its steps are so small that 0.1% would stop it far from any optimum.
 */
export const ALGORITHM_DEFAULTS = {
  nlgs: { stepSize: 0.7, tolerance: 1e-3, maxSweeps: 250 },
  gsgp: { stepSize: 0.005, tolerance: 1e-5, maxSweeps: 2500 },
} as const;
