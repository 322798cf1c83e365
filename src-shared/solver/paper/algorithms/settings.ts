import { z } from 'zod';

export const PRICINGS = ['none', 'power', 'precoder', 'joint'] as const;
export type Pricing = (typeof PRICINGS)[number];

/** How the cells iterate. Null takes the algorithm's own default. */
export const iterationSchema = z.object({
  algorithm: z.enum(['nlgs', 'gsgp']).default('nlgs'),
  order: z.enum(['gauss-seidel', 'jacobi']).default('gauss-seidel'),
  /** Armijo backtracking applies to joint pricing, the only variant whose steps are ascent directions. */
  stepRule: z.enum(['fixed', 'armijo']).default('armijo'),
  /** β for NLGS, δ for GSGP. Under Armijo, the first one tried. */
  stepSize: z.number().positive().max(1).nullable().default(null),
  /** Converged when a sweep changes the fair rate by less than this share. */
  tolerance: z.number().min(0).max(0.1).nullable().default(null),
  maxSweeps: z.int().min(1).max(100_000).nullable().default(null),
  selfishStart: z.boolean().default(true),
  shrinkFloors: z.boolean().default(true),
  /** The first start is the equal allocation, and the others are random. */
  starts: z.int().min(1).max(1000).default(1),
  /** Each cell sends prices to only this many of its strongest interferers. */
  priceNeighbours: z.int().min(0).max(10_000).nullable().default(null),
  /** Follows every link of a large network step by step, in place of each user's strongest. */
  allLinks: z.boolean().default(false),
  /** Prices are sent in every n-th sweep, and held in between. */
  priceInterval: z.int().min(1).max(1000).default(1),
});

export type IterationSettings = z.output<typeof iterationSchema>;

export const DEFAULT_ITERATION: Readonly<IterationSettings> = iterationSchema.parse({});

/**
 * Steps and sweep limits are the paper's, section VI-A. So is the NLGS tolerance. GSGP's steps are so small
 * that 0.1% would stop it far from any optimum.
 */
export const ALGORITHM_DEFAULTS = {
  nlgs: { stepSize: 0.7, tolerance: 1e-3, maxSweeps: 250 },
  gsgp: { stepSize: 0.005, tolerance: 1e-5, maxSweeps: 2500 },
} as const;
