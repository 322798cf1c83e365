import { NO_TASK, type Progress, type Task } from '../../../base/task';
import { copyEntries } from '../../../maths/linalg/matrix';
import type { Network } from '../../network/network';
import type { Cell } from '../../problem/cell';
import { RelaxableBounds } from '../lower-bounds';
import { payment, scaleRatio } from '../prices';
import { evaluateCell } from '../rates';
import { surplusGain } from '../surplus';
import { PriceExchange, type Signalling } from './exchange';
import { GsgpRule } from './gsgp';
import { NlgsRule } from './nlgs';
import { ALGORITHM_DEFAULTS, type IterationSettings, type Pricing } from './settings';
import type { StepPrices, UpdateRule } from './update-rule';

/** The Armijo rule accepts a step that achieves this share of the gain that the prices predict. */
const ARMIJO_SHARE = 1e-4;
const MAX_BACKTRACKS = 20;
/** A relative change of the fair rate below this is a rounding error. */
const ROUNDING = 1e-12;
/** The interference is summed from scratch this often and at the end, which clears rounding drift and updates the far links. */
const ITERATIONS_PER_REFRESH = 12;

export interface SolveProgress extends Progress {
  /** The fair rate reached so far. */
  fairRate: number;
}

/** A callback that runs before the first iteration and after each one, for example to record the prices. */
export type IterationTracer = (network: Network, exchange: PriceExchange) => void;

export interface Convergence {
  /** The fair rate before the first iteration and after each. */
  history: number[];
  converged: boolean;
  signalling: Signalling;
}

interface CellUpdater {
  cell: Cell;
  rule: UpdateRule;
  prices: StepPrices;
  savedVariables: Float64Array;
  savedRates: Float64Array;
  savedWeights: Float64Array;
}

/** The loop of Fig. 3: in each iteration, every cell receives prices and updates its powers, precoders and shares. */
export class PricingIteration {
  private readonly updaters: CellUpdater[];
  private readonly exchange: PriceExchange;
  private readonly bounds: RelaxableBounds;
  private readonly stepSize: number;
  private readonly usesArmijo: boolean;

  constructor(
    private readonly network: Network,
    private readonly pricing: Pricing,
    private readonly settings: IterationSettings,
    private readonly task: Task<SolveProgress> = NO_TASK,
    private readonly afterIteration?: IterationTracer,
  ) {
    const Rule = settings.algorithm === 'nlgs' ? NlgsRule : GsgpRule;
    this.exchange = new PriceExchange(network, pricing, settings.priceNeighbours);
    this.bounds = new RelaxableBounds(settings.algorithm === 'gsgp', settings.shrinkFloors);
    this.updaters = network.cells.map((cell) => {
      const inboxFor = (variant: Pricing): StepPrices['power'] =>
        pricing === variant || pricing === 'joint' ? this.exchange.inboxes[cell.index] : null;
      return {
        cell,
        rule: new Rule(cell),
        prices: { power: inboxFor('power'), precoder: inboxFor('precoder') },
        savedVariables: cell.variables.slice(),
        savedRates: cell.rates.slice(),
        savedWeights: cell.weights.slice(),
      };
    });
    // β only damps the cells' reactions to each other, so a single cell goes straight to its optimum.
    const isSingleCell = settings.algorithm === 'nlgs' && network.cells.length === 1;
    this.stepSize = settings.stepSize ?? (isSingleCell ? 1 : ALGORITHM_DEFAULTS[settings.algorithm].stepSize);
    // The Armijo rule polls the neighbours after every step, which would defeat a limit on the signalling.
    const isSignallingLimited = settings.priceNeighbours !== null || settings.priceInterval > 1;
    this.usesArmijo = settings.stepRule === 'armijo' && pricing === 'joint' && !isSignallingLimited;
  }

  /** Iterates until the fair rate converges or the iteration limit is reached. */
  run(): Convergence {
    const { network, settings, task, afterIteration, exchange } = this;
    const defaults = ALGORITHM_DEFAULTS[settings.algorithm];
    const tolerance = (settings.tolerance ?? defaults.tolerance) * (network.cells.length === 1 ? 1e-4 : 1);
    const interval = this.pricing === 'none' ? 1 : settings.priceInterval;
    const maxIterations = settings.maxSweeps ?? defaults.maxSweeps;
    const hasSubbands = network.problem.subbandWidths.length > 1;
    const history = [network.fairRate()];
    let rateAtRoundStart = history[0];
    let lastChange = Infinity;
    let converged = false;
    task.checkpoint();
    exchange.priceFarLinks();
    afterIteration?.(network, exchange);
    for (let iteration = 1; !converged && iteration <= maxIterations; iteration++) {
      this.iterate(this.pricing !== 'none' && (iteration - 1) % interval === 0);
      const fairRate = network.fairRate();
      // Between exchanges the cells converge on old prices, so convergence is tested only over a whole round of `interval` iterations.
      const roundEnds = iteration % interval === 0;
      const change = Math.abs(fairRate - rateAtRoundStart);
      // Sub-bands start near a saddle point, where the changes are small but growing. They need two small changes, the second no larger.
      const mayBeSaddle = hasSubbands && (lastChange > tolerance * fairRate || change > lastChange);
      const isSteady = roundEnds && change <= tolerance * fairRate && !mayBeSaddle;
      if (roundEnds) lastChange = change;
      converged = isSteady && !this.bounds.relax(network.cells);
      const refreshes = converged || iteration === maxIterations || iteration % ITERATIONS_PER_REFRESH === 0;
      if (refreshes) network.transmitAll('far');
      // The interference on far links may have changed the fair rate by more than their old prices predicted.
      if (network.linkClasses) converged &&= Math.abs(network.fairRate() - fairRate) <= tolerance * fairRate;
      const isLast = converged || iteration === maxIterations;
      if (isLast) network.refreshFaintLinks();
      history.push(network.fairRate());
      if (refreshes && !isLast) exchange.priceFarLinks();
      // The gain of an iteration falls roughly as the inverse square of its number, which gives an estimate of the progress.
      const estimatedShare = Math.sqrt((tolerance * fairRate) / change) || 0;
      const share = isLast ? 1 : Math.max(iteration / maxIterations, Math.min(0.9, estimatedShare));
      task.report({ share, fairRate: history[iteration] });
      if (roundEnds) rateAtRoundStart = history[iteration];
      afterIteration?.(network, exchange);
    }
    return { history, converged, signalling: { ...exchange.signalling } };
  }

  /** Updates only the given cells, in turn, with fresh prices. */
  iterateOver(cells: readonly Cell[]): void {
    for (const updater of this.updaters)
      if (cells.includes(updater.cell)) this.updateTogether([updater], true);
  }

  private iterate(freshPrices: boolean): void {
    if (this.settings.order === 'jacobi') return this.updateTogether(this.updaters, freshPrices);
    for (const updater of this.updaters) this.updateTogether([updater], freshPrices);
  }

  /** All cells of `group` measure, receive prices and take their step before any of them transmits its new signal. */
  private updateTogether(group: CellUpdater[], freshPrices: boolean): void {
    const { network } = this;
    this.task.checkpoint();
    for (const { cell } of group) {
      network.measure(cell);
      if (freshPrices) this.exchange.deliver(cell);
    }
    if (this.usesArmijo) return this.updateWithArmijo(group);
    for (const { rule, prices } of group) rule.update(prices, this.bounds.current, this.stepSize);
    this.transmit(group);
  }

  /** Halves the step until the network's utility rises enough. If no step is accepted, the cells keep their old variables. */
  private updateWithArmijo(group: CellUpdater[]): void {
    const { network } = this;
    const before = network.logFairRate();
    const logUnit = network.logUtilityPerFairRate(Math.exp(before));
    for (const { cell, savedVariables } of group) savedVariables.set(cell.variables);
    for (let tries = 0, step = this.stepSize; tries <= MAX_BACKTRACKS; tries++, step /= 2) {
      let predictedGain = 0;
      for (const updater of group) {
        predictedGain +=
          scaleRatio(updater.cell.logScale, logUnit) * Math.max(0, this.stepForSurplus(updater, step));
      }
      this.transmit(group);
      this.exchange.countUtilityReports(
        group.length === 1 ? network.neighbours(group[0].cell).length : network.cells.length - 1,
      );
      if (network.logFairRate() - before >= ARMIJO_SHARE * Math.min(predictedGain, 1) - ROUNDING) return;
      for (const { cell, savedVariables } of group) {
        cell.variables.set(savedVariables);
        evaluateCell(cell);
      }
      this.transmit(group);
      for (const { cell } of group) network.measure(cell);
    }
  }

  /** Updates one cell and returns the gain in its surplus, in the units that the cell had before the step. */
  private stepForSurplus(updater: CellUpdater, step: number): number {
    const { cell, rule, prices, savedRates, savedWeights } = updater;
    const inbox = this.exchange.inboxes[cell.index];
    const { logScale } = cell;
    copyEntries(cell.rates, 0, savedRates, 0, savedRates.length);
    copyEntries(cell.weights, 0, savedWeights, 0, savedWeights.length);
    const oldPayment = payment(cell, inbox.read(logScale));
    rule.update(prices, this.bounds.current, step);
    return surplusGain(cell, inbox.read(logScale), oldPayment, savedRates, savedWeights);
  }

  private transmit(group: CellUpdater[]): void {
    if (group.length === 1) this.network.transmit(group[0].cell);
    else this.network.transmitAll();
  }
}
