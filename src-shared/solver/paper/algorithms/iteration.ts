import { NO_TASK, type Progress, type Task } from '../../../base/task';
import { copyEntries } from '../../../maths/linalg/matrix';
import type { Cell } from '../../problem/cell';
import { PriceExchange, type Signalling } from './exchange';
import { utilityChange } from '../utility';
import type { Network } from '../../network/network';
import { payment, scaleRatio } from '../prices';
import { ALGORITHM_DEFAULTS, type IterationSettings, type Pricing } from './settings';
import { FloorSchedule } from '../lower-bounds';
import { GsgpRule } from './gsgp';
import { NlgsRule } from './nlgs';
import type { HeededPrices, UpdateRule } from './update-rule';

/** A step must deliver this share of the gain that its prices promise. */
const ARMIJO_SHARE = 1e-4;
const MAX_BACKTRACKS = 20;
/** A relative change of the fair rate below this is rounding. */
const ROUNDING = 1e-12;
/** Interference is summed afresh this often and at the end, which clears drift and brings far links up to date. */
const SWEEPS_PER_REFRESH = 12;

export interface SolveProgress extends Progress {
  /** The fair rate reached so far. */
  fairRate: number;
}

/** Called before the first sweep and after each, to record the prices. */
export type SweepTracer = (network: Network, exchange: PriceExchange) => void;

export interface Convergence {
  /** The fair rate before the first sweep and after each. */
  history: number[];
  converged: boolean;
  signalling: Signalling;
}

interface Member {
  cell: Cell;
  rule: UpdateRule;
  prices: HeededPrices;
  savedVariables: Float64Array;
  savedRates: Float64Array;
  savedWeights: Float64Array;
}

/** Updates the cells of a network, sweep after sweep, under one pricing variant. */
export class Sweeper {
  private readonly members: Member[];
  private readonly exchange: PriceExchange;
  private readonly floors: FloorSchedule;
  private readonly stepSize: number;
  private readonly backtracks: boolean;

  constructor(
    private readonly network: Network,
    private readonly pricing: Pricing,
    private readonly settings: IterationSettings,
    private readonly task: Task<SolveProgress> = NO_TASK,
    private readonly afterIteration?: SweepTracer,
  ) {
    const Rule = settings.algorithm === 'nlgs' ? NlgsRule : GsgpRule;
    this.exchange = new PriceExchange(network, pricing, settings.priceNeighbours);
    this.floors = new FloorSchedule(settings.algorithm === 'gsgp', settings.shrinkFloors);
    this.members = network.cells.map((cell) => {
      const heeds = (variant: Pricing): HeededPrices['power'] =>
        pricing === variant || pricing === 'joint' ? this.exchange.inboxes[cell.index] : null;
      return {
        cell,
        rule: new Rule(cell),
        prices: { power: heeds('power'), precoder: heeds('precoder') },
        savedVariables: cell.variables.slice(),
        savedRates: cell.rates.slice(),
        savedWeights: cell.weights.slice(),
      };
    });
    // β only damps the cells' reactions to each other, so a lone cell goes straight to its optimum.
    const lone = settings.algorithm === 'nlgs' && network.cells.length === 1;
    this.stepSize = settings.stepSize ?? (lone ? 1 : ALGORITHM_DEFAULTS[settings.algorithm].stepSize);
    // Asking every cell after every step would defeat a limit on the exchange.
    const limited = settings.priceNeighbours !== null || settings.priceInterval > 1;
    this.backtracks = settings.stepRule === 'armijo' && pricing === 'joint' && !limited;
  }

  /** Sweeps until the fair rate settles or the sweeps run out. */
  run(): Convergence {
    const { network, settings, task, afterIteration, exchange } = this;
    const defaults = ALGORITHM_DEFAULTS[settings.algorithm];
    const tolerance = (settings.tolerance ?? defaults.tolerance) * (network.cells.length === 1 ? 1e-4 : 1);
    const interval = this.pricing === 'none' ? 1 : settings.priceInterval;
    const maxSweeps = settings.maxSweeps ?? defaults.maxSweeps;
    const history = [network.fairRate()];
    let roundStart = history[0];
    let converged = false;
    task.checkpoint();
    exchange.priceFarLinks();
    afterIteration?.(network, exchange);
    for (let sweep = 1; !converged && sweep <= maxSweeps; sweep++) {
      this.sweep(this.pricing !== 'none' && (sweep - 1) % interval === 0);
      const fairRate = network.fairRate();
      // Between exchanges the cells settle on old prices, so only a whole round tells.
      const roundEnds = sweep % interval === 0;
      const settled = roundEnds && Math.abs(fairRate - roundStart) <= tolerance * fairRate;
      converged = settled && !this.floors.shrinkUnder(network.cells);
      const refreshes = converged || sweep === maxSweeps || sweep % SWEEPS_PER_REFRESH === 0;
      if (refreshes) network.transmitAll('far');
      // The far links may have moved more than their old prices told.
      if (network.near) converged &&= Math.abs(network.fairRate() - fairRate) <= tolerance * fairRate;
      const ends = converged || sweep === maxSweeps;
      if (ends) network.transmitOnFaintLinks();
      history.push(network.fairRate());
      if (refreshes && !ends) exchange.priceFarLinks();
      // The gain of a sweep falls about as the square of its number.
      const nearness = Math.sqrt((tolerance * fairRate) / Math.abs(fairRate - roundStart)) || 0;
      const share = ends ? 1 : Math.max(sweep / maxSweeps, Math.min(0.9, nearness));
      task.report({ share, fairRate: history[sweep] });
      if (roundEnds) roundStart = history[sweep];
      afterIteration?.(network, exchange);
    }
    return { history, converged, signalling: { ...exchange.signalling } };
  }

  /** Updates only the given cells, in turn, with fresh prices. */
  sweepOver(cells: readonly Cell[]): void {
    for (const member of this.members) if (cells.includes(member.cell)) this.updateTogether([member], true);
  }

  private sweep(freshPrices: boolean): void {
    if (this.settings.order === 'jacobi') return this.updateTogether(this.members, freshPrices);
    for (const member of this.members) this.updateTogether([member], freshPrices);
  }

  /** The cells of `group` measure, get their prices and step, all before any of them is heard. */
  private updateTogether(group: Member[], freshPrices: boolean): void {
    const { network } = this;
    this.task.checkpoint();
    for (const { cell } of group) {
      network.measure(cell);
      if (freshPrices) this.exchange.deliver(cell);
    }
    if (this.backtracks) return this.updateWithArmijo(group);
    for (const { rule, prices } of group) rule.update(prices, this.floors.current, this.stepSize);
    this.transmit(group);
  }

  /** Halves the step until the network's utility rises as promised. If it never does, the cells stay as they were. */
  private updateWithArmijo(group: Member[]): void {
    const { network } = this;
    const before = network.logFairRate();
    const logUnit = network.logUtilityPerFairRate(Math.exp(before));
    for (const { cell, savedVariables } of group) savedVariables.set(cell.variables);
    for (let tries = 0, step = this.stepSize; tries <= MAX_BACKTRACKS; tries++, step /= 2) {
      let promise = 0;
      for (const member of group) {
        promise += scaleRatio(member.cell.logScale, logUnit) * Math.max(0, this.stepForSurplus(member, step));
      }
      this.transmit(group);
      this.exchange.countUtilityReports(
        group.length === 1 ? network.neighbours(group[0].cell).length : network.cells.length - 1,
      );
      if (network.logFairRate() - before >= ARMIJO_SHARE * Math.min(promise, 1) - ROUNDING) return;
      for (const { cell, savedVariables } of group) {
        cell.variables.set(savedVariables);
        cell.evaluate();
      }
      this.transmit(group);
      for (const { cell } of group) network.measure(cell);
    }
  }

  /** Steps one cell and returns its gain of surplus, in the units it had before the step. */
  private stepForSurplus({ cell, rule, prices, savedRates, savedWeights }: Member, step: number): number {
    const inbox = this.exchange.inboxes[cell.index];
    const { logScale } = cell;
    copyEntries(cell.rates, 0, savedRates, 0, savedRates.length);
    copyEntries(cell.weights, 0, savedWeights, 0, savedWeights.length);
    let gain = payment(cell, inbox.read(logScale));
    rule.update(prices, this.floors.current, step);
    gain -= payment(cell, inbox.read(logScale));
    for (let u = 0; u < savedRates.length; u++) {
      if (savedWeights[u] > 0)
        gain += savedWeights[u] * utilityChange(cell.alpha, savedRates[u], cell.rates[u] - savedRates[u]);
    }
    return gain;
  }

  private transmit(group: Member[]): void {
    if (group.length === 1) this.network.transmit(group[0].cell);
    else this.network.transmitAll();
  }
}
