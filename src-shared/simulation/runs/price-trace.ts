import type { Point } from '../../geometry/point';
import { mbpsPerNat } from '../../link/levels';
import type { Scenario } from '../../model/schema';
import type { PriceExchange } from '../../solver/paper/algorithms/exchange';
import type { Network } from '../../solver/network/network';
import { payment, scaleRatio } from '../../solver/paper/prices';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import { solve } from '../../solver/solve';
import type { RunSettings } from '../strategies/run-settings';
import { FloorRun } from './floor-run';

/** Of a frame's payments only the largest are kept, this many for each cell. */
const PAYMENTS_PER_CELL = 4;
/** Longer solves are thinned to this many frames. */
const MAX_FRAMES = 120;

export interface Payment {
  /** The cell that interferes, and so pays. */
  payer: number;
  payee: number;
  /** Σ p Tr(P Q), as the share by which the network's fair rate would rise per unit share of this interference removed. */
  amount: number;
}

export interface TraceFrame {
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
}

function paymentsOf(network: Network, exchange: PriceExchange): Payment[] {
  const logUnit = network.logUtilityPerFairRate(network.fairRate());
  const payments = network.cells.flatMap((payer) =>
    exchange.senders[payer.index].map((payee) => {
      const { prices, logScale } = network.priceBetween(payee, payer);
      return {
        payer: payer.index,
        payee: payee.index,
        amount: scaleRatio(logScale, logUnit) * payment(payer, prices),
      };
    }),
  );
  return payments
    .filter(({ amount }) => amount > 0)
    .sort((a, b) => b.amount - a.amount)
    .slice(0, PAYMENTS_PER_CELL * network.cells.length);
}

/** Solves one drop of a run again, from its first start and with the strongest cells serving, and notes every sweep. */
export function tracePrices(
  scenario: Scenario,
  settings: RunSettings,
  index: number,
  pricing: Pricing,
): PriceTrace {
  const run = new FloorRun(scenario, settings);
  const drop = run.drops.draw(index);
  const frames: TraceFrame[] = [];
  const afterIteration = (network: Network, exchange: PriceExchange): void => {
    frames.push({
      sweep: frames.length,
      fairRateMbps: network.fairRate() * mbpsPerNat(scenario.radio),
      powerShares: Array.from(network.allocation().powers),
      ratesMbps: run.userRatesMbps(drop, network.rates()),
      payments: paymentsOf(network, exchange),
    });
  };
  solve(drop.problem, {
    ...settings.iteration,
    starts: 1,
    alpha: settings.alpha,
    pricing,
    afterIteration,
  });
  const stride = Math.ceil(frames.length / MAX_FRAMES);
  return {
    users: drop.users.map(({ floor, at }, user) => ({ floor, at, cell: drop.servingCell[user] })),
    frames: frames.filter(({ sweep }) => sweep % stride === 0 || sweep === frames.length - 1),
  };
}
