import { cumsum, range, sort } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import { equipmentOf } from '../../link/equipment';
import { mbpsPerNat } from '../../link/levels';
import { maskedSubbands } from '../../link/subbands';
import { randomStream } from '../../maths/random';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import { equalAllocation, type Allocation } from '../../solver/problem/allocation';
import type { Problem } from '../../solver/problem/problem';
import type { Drop } from '../drops/drop';
import type { RunSettings } from '../strategies/run-settings';
import { MCS_TABLES } from './mcs';
import { MovingChannels } from './moving-channels';
import { eigenCodebook, standardCodebook, type Beams } from './precoders';
import { Repricer } from './repricing';
import { simulateSlots, type LinkCounts, type SlotCounts, type SlotNetwork } from './simulator';
import { dopplerPerSlot, slotMsOf, windowOf } from './timing';
import { fileArrivals, fullBuffers, type Download } from './traffic';

/** A resource with less than this share of the cell's power is off. The solver's powers have a tiny lower bound. */
const MIN_POWER = 1e-6;

/** What a strategy decided on one drop. */
export interface Decision {
  /** The drop's problem as the strategy solved it, which may be split into sub-bands. */
  problem: Problem;
  allocation: Allocation;
  /** Present if the cells choose their own covariances. Otherwise the powers are fixed, and each user gets a codebook's precoder. */
  pricing?: Pricing;
}

/** One strategy on one drop, slot by slot. Each kind of traffic is present if the settings ask for it. */
export interface SlotOutcome {
  /** `ratesMbps` is [user], and 0 for an unserved user. */
  fullBuffer?: LinkCounts & { ratesMbps: number[] };
  /** The arrays are [file]: what was delivered, and in what time. `loadMbps` is the traffic offered to each user. */
  ftp?: LinkCounts & { loadMbps: number; fileBits: number[]; fileMs: number[] };
}

/** Checks strategies slot by slot. All of them get the same fading, the same files and the same grid of sub-bands. */
export class SlotReferee {
  private readonly widths: number[];
  private readonly slotMs: number;

  /** `loadMbps` is the traffic that the files offer to each user. */
  constructor(
    private readonly scenario: Scenario,
    private readonly settings: RunSettings,
    private readonly loadMbps: number,
  ) {
    const evenCut = { maskDb: [range(settings.subbands).map(() => 0)] };
    this.widths = maskedSubbands(scenario.radio, [evenCut, ...allCells(scenario)]).map(({ width }) => width);
    this.slotMs = slotMsOf(scenario.radio);
  }

  check(drop: Drop, index: number, decision: Decision, task: Task = NO_TASK): SlotOutcome {
    const { slotMs, loadMbps } = this;
    const { seed, slots, traffic, speedKmh } = this.settings;
    const problem = { ...drop.problem, servingCell: decision.problem.servingCell };
    const doppler = dopplerPerSlot(this.scenario.radio, speedKmh);
    const channels = new MovingChannels({ ...drop, problem }, doppler, task);
    const window = windowOf(slots);
    const simulate = (downloads: Download[]): SlotCounts => {
      const random = randomStream(seed, index, 'decoding');
      return simulateSlots(this.networkOf(channels, decision, task), downloads, window, random, task);
    };
    const outcome: SlotOutcome = {};
    if (traffic !== 'ftp') {
      const { userBits, links } = simulate(fullBuffers(drop.served.length));
      const ratesMbps = drop.users.map(() => 0);
      drop.served.forEach((user, k) => (ratesMbps[user] = userBits[k] / (1000 * slots * slotMs)));
      outcome.fullBuffer = { ...links, ratesMbps };
    }
    if (traffic !== 'full-buffer') {
      const streams = drop.served.map((user) => randomStream(seed, index, 'files', drop.users[user].key));
      const { files, links } = simulate(fileArrivals(streams, 1000 * loadMbps * slotMs, window.limit));
      const [fileBits, fileMs] = [files.map(({ bits }) => bits), files.map((file) => file.slots * slotMs)];
      outcome.ftp = { ...links, loadMbps, fileBits, fileMs };
    }
    return outcome;
  }

  private networkOf(channels: MovingChannels, decision: Decision, task: Task): SlotNetwork {
    const { scenario, settings, widths, slotMs } = this;
    const { problem, allocation, pricing } = decision;
    const cells = allCells(scenario);
    const network = {
      channels,
      widths,
      slotMs,
      tables: cells.map((cell) => MCS_TABLES[equipmentOf(scenario, cell).downlink.modulation]),
      carrierElements: (1000 * slotMs * mbpsPerNat(scenario.radio) * Math.LN2) / scenario.radio.carriers,
      alpha: settings.alpha,
      cqi: settings.cqi,
    };
    const fixedBeams = (from: Allocation): Beams[][] =>
      cells.map((_, cell) => this.beamsOf(problem, from, cell, false));
    if (!pricing) return { ...network, beams: fixedBeams(allocation) };
    // A cell that was idle at the last report has no prices yet, so it starts as an uncoordinated one.
    const beams = fixedBeams(equalAllocation(problem));
    const repricer = new Repricer(channels, { problem, allocation, pricing }, settings, task);
    const reprice = (slot: number, users: readonly number[]): Beams[][] => {
      repricer.reprice(slot, sort(users));
      const busy = new Set(users.map((user) => problem.servingCell[user]));
      return beams.map((idle, cell) =>
        busy.has(cell) ? this.beamsOf(problem, repricer.allocation, cell, true) : idle,
      );
    };
    return { ...network, beams, reprice, announcesBeams: pricing !== 'none' };
  }

  /** [resource] one cell's part of an allocation, on the referee's sub-bands, which are at least as fine as the problem's. */
  private beamsOf(problem: Problem, allocation: Allocation, cell: number, ownCovariances: boolean): Beams[] {
    const { carriers, subbandWidths, txAntennas, rxAntennas, limits } = problem;
    const tx = txAntennas[cell];
    const layers = Math.min(tx, rxAntennas, limits[cell].layers ?? Infinity);
    const standard = standardCodebook(tx, layers);
    const solved = range(carriers).map((m): Beams => {
      const power = allocation.powers[cell * carriers + m] / subbandWidths[m % subbandWidths.length];
      if (power < MIN_POWER) return { power: 0, codebook: standard };
      const at = allocation.covarianceStart[cell] + 2 * m * tx * tx;
      return {
        power,
        codebook: ownCovariances ? eigenCodebook(allocation.covariances, at, tx, layers) : standard,
      };
    });
    const [solvedEnds, ends] = [cumsum(subbandWidths), cumsum(this.widths)];
    const within = this.widths.map((width, s) => solvedEnds.findIndex((end) => end > ends[s] - width / 2));
    return range(0, carriers, subbandWidths.length).flatMap((first) => within.map((s) => solved[first + s]));
  }
}
