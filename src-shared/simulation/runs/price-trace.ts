import type { Point } from '../../geometry/point';
import { mbpsPerNat } from '../../link/levels';
import type { Scenario } from '../../model/schema';
import type { Network } from '../../solver/network/network';
import type { PriceExchange } from '../../solver/paper/algorithms/exchange';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import { payment, scaleRatio } from '../../solver/paper/prices';
import { sumOverSubbands } from '../../solver/problem/subbands';
import type { RunSettings } from '../strategies/run-settings';
import { FloorRun } from './floor-run';

/** A frame keeps only its largest payments: this number times the number of cells. */
const PAYMENTS_PER_CELL = 4;
/** A solve with more iterations is subsampled to about this many frames. */
const MAX_FRAMES = 120;

interface Payment {
  /** The cell that interferes, and so pays. */
  payer: number;
  payee: number;
  /** Σ p Tr(P Q), scaled so that removing 1% of this interference would raise the network's fair rate by `amount` percent. */
  amount: number;
}

export interface TraceFrame {
  /** The number of the iteration; 0 is the starting point. */
  sweep: number;
  fairRateMbps: number;
  /** [cell][carrier] */
  powerShares: number[];
  /** [user] */
  ratesMbps: number[];
  payments: Payment[];
}

export interface PriceTrace {
  users: { floor: number; at: Point; cell: number }[];
  frames: TraceFrame[];
  converged: boolean;
}

function paymentsOf(network: Network, exchange: PriceExchange): Payment[] {
  const logUnit = network.logUtilityPerFairRate(network.fairRate());
  const payments = network.cells.flatMap((payer) =>
    exchange.senders[payer.index].map((payee) => {
      const { prices, logScale } = network.priceBetween(payee, payer);
      const amount = scaleRatio(logScale, logUnit) * payment(payer, prices);
      return { payer: payer.index, payee: payee.index, amount };
    }),
  );
  return payments
    .filter(({ amount }) => amount > 0)
    .sort((a, b) => b.amount - a.amount)
    .slice(0, PAYMENTS_PER_CELL * network.cells.length);
}

/** Solves one drop of a run again, with one start and without re-association, and records every iteration. */
export function tracePrices(
  scenario: Scenario,
  settings: RunSettings,
  index: number,
  pricing: Pricing,
  onSubbands = false,
): PriceTrace {
  const run = new FloorRun(scenario, settings);
  const drop = run.drops.draw(index);
  const frames: TraceFrame[] = [];
  const afterIteration = (network: Network, exchange: PriceExchange): void => {
    frames.push({
      sweep: frames.length,
      fairRateMbps: network.fairRate() * mbpsPerNat(scenario.radio),
      powerShares: sumOverSubbands(network.allocation().powers, network.problem.subbandWidths.length),
      ratesMbps: run.userRatesMbps(drop, network.rates()),
      payments: paymentsOf(network, exchange),
    });
  };
  const { solution } = run
    .solverOn(drop.problem, index)
    .iterate({ pricing, onSubbands }, { starts: 1, afterIteration });
  const stride = Math.ceil(frames.length / MAX_FRAMES);
  return {
    users: drop.users.map(({ floor, at }, user) => ({ floor, at, cell: drop.servingCell[user] })),
    frames: frames.filter(({ sweep }) => sweep % stride === 0 || sweep === frames.length - 1),
    converged: solution.converged,
  };
}
