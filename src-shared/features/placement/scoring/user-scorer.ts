import { range, sum } from 'd3-array';
import { demandMbpsOf } from '../../../capacity/traffic';
import { fromDb, type Direction } from '../../../link/levels';
import type { Uplink } from '../../../link/uplink';
import type { PlacementProblem } from '../problem';
import { EDGE_SHARE } from '../settings';
import { downlinkMbpsBySinr, RatioLookup, uplinkOfNewCell } from './link-rates';
import type { MaskEffect } from './mask-effect';
import type { Samples } from './samples';

/** Loads decide the count when the busiest cell is full. Its neighbours then send for about this share of the time. */
const NEIGHBOUR_ACTIVITY = 0.75;
/** A load counts against a layout from this value on, since the scorer's loads are only estimates. */
const SAFE_LOAD = 0.7;
const LOAD_WEIGHT = 1.5;
/** The weight of uneven loads while a cell is busy. Without it, a new cell would hide where it interferes least, and carry nothing. */
const UNEVEN_WEIGHT = 8;
/** The weight of the share of the demand that no cell serves. */
const UNSERVED_WEIGHT = 30;
/** The cap on one user's share of the airtime, so that a few very weak users do not hide the loads of all others. */
const MAX_USER_SHARE = 2;
/** The search aims at this multiple of the cell-edge target, since shadowing and uneven drops lower a run's edge rate. */
const EDGE_TARGET_FACTOR = 1.5;
/** The edge rate is found from a histogram of the rates up to that aim. */
const RATIO_BINS = 256;
const EDGE_WEIGHT = 15;
/** The weight of the harmonic mean of the rates, which also counts users away from the edge. */
const FAIR_WEIGHT = 8;
/** This offset keeps a few unserved users from dominating the harmonic mean. */
const FAIR_OFFSET = 0.05;

/** What each sample receives from a layout, on one subcarrier. The arrays are indexed by sample. */
export interface SampleLevels {
  cells: number;
  server: Int16Array;
  rsrpMw: Float64Array;
  sinr: Float64Array;
  /** The power from our other cells, while they all send. */
  othersMw: Float64Array;
  /** The noise plus the interference from external cells. */
  backgroundMw: Float64Array;
  /** [cell] only locked cells have masks. */
  masks: MaskEffect[];
}

/** The samples whose users have a demand in one direction. */
interface Demand {
  samples: Int32Array;
  /** [sample] the demand of all users there. */
  mbps: Float64Array;
  totalMbps: number;
  perUserMbps: number;
}

function demandOf(all: Samples, direction: Direction): Demand {
  const mbps = all.spread((zone) => zone.users * demandMbpsOf(zone, direction));
  const users = sum(all.spread((zone) => (demandMbpsOf(zone, direction) > 0 ? zone.users : 0)));
  const samples = Int32Array.from(range(all.count).filter((sample) => mbps[sample] > 0));
  return { samples, mbps, totalMbps: sum(mbps), perUserMbps: sum(mbps) / users };
}

/** The penalty grows with the square of each cell's excess load, and then only slowly, so that demand out of reach does not undo the coverage. */
function overloadPenalty(loads: Float64Array): number {
  const excess = sum(loads, (load) => (Math.max(0, load - SAFE_LOAD) / (1 - SAFE_LOAD)) ** 2);
  if (excess === 0) return 0;
  const total = sum(loads);
  const unevenness = sum(loads, (load) =>
    load > 0 ? (load / total) * Math.log((load / total) * loads.length) : 0,
  );
  const overload = Math.log1p(excess);
  return LOAD_WEIGHT * overload + UNEVEN_WEIGHT * Math.min(1, overload) * unevenness;
}

/** Scores what a layout gives the zones' users, from quick estimates of the cells' loads and of the cell-edge rate. */
export class UserScorer {
  private readonly users: Float64Array;
  private readonly userCount: number;
  private readonly demands: Record<Direction, Demand>;
  private readonly minRsrpMw: number;
  private readonly downlinkMbps: RatioLookup;
  private readonly uplink: Uplink;
  /** By path gain, for a user with the mean demand and no interference: its share of the blocks, and the level at its cell. */
  private readonly uplinkShare: RatioLookup;
  private readonly uplinkLevelMw: RatioLookup;

  /** `powerMw` is a new cell's power on one subcarrier. */
  constructor(
    private readonly problem: PlacementProblem,
    samples: Samples,
    private readonly powerMw: number,
  ) {
    this.users = samples.spread(({ users }) => users);
    this.userCount = sum(this.users);
    this.demands = { downlink: demandOf(samples, 'downlink'), uplink: demandOf(samples, 'uplink') };
    this.minRsrpMw = fromDb(problem.baseScenario.radio.unservedBelowDbm);
    this.downlinkMbps = new RatioLookup(downlinkMbpsBySinr(problem));
    this.uplink = uplinkOfNewCell(problem);
    const use = (gain: number) => this.uplink.use(this.demands.uplink.perUserMbps, gain, 0, 0);
    this.uplinkShare = new RatioLookup((gain) => {
      const { share, reachable } = use(gain);
      return reachable ? share : MAX_USER_SHARE;
    });
    this.uplinkLevelMw = new RatioLookup((gain) => (use(gain).share > 0 ? use(gain).powerMw * gain : 0));
  }

  /** It is 0 if every cell has airtime to spare, and negative otherwise. */
  demandScore(levels: SampleLevels): number {
    const { downlink, uplink } = this.demands;
    return -(
      (downlink.totalMbps > 0 ? this.downlinkPenalty(levels) : 0) +
      (uplink.totalMbps > 0 ? this.uplinkPenalty(levels) : 0)
    );
  }

  /** It stops rising once the cell-edge target is met. Each cell shares its airtime equally. */
  edgeScore({ cells, server, sinr, masks }: SampleLevels): number {
    const { users, userCount } = this;
    const aimMbps = EDGE_TARGET_FACTOR * this.problem.settings.edgeRateMbps;
    if (aimMbps === 0 || userCount === 0) return 0;
    const cellUsers = new Float64Array(cells);
    for (let s = 0; s < users.length; s++) cellUsers[server[s]] += users[s];
    const bins = new Float64Array(RATIO_BINS + 1);
    let inverseRateSum = 0;
    for (let s = 0; s < users.length; s++) {
      if (users[s] === 0) continue;
      const aloneMbps = masks[server[s]].width * this.downlinkMbps.at(sinr[s]);
      const ratio = Math.min(1, aloneMbps / Math.max(1, cellUsers[server[s]]) / aimMbps);
      bins[Math.floor(ratio * RATIO_BINS)] += users[s];
      inverseRateSum += users[s] / (ratio + FAIR_OFFSET);
    }
    let [bin, usersBelow] = [0, (1 - EDGE_SHARE) * userCount];
    while (bins[bin] < usersBelow) usersBelow -= bins[bin++];
    const edgeRatio = Math.min(1, (bin + usersBelow / bins[bin]) / RATIO_BINS);
    return EDGE_WEIGHT * edgeRatio + (FAIR_WEIGHT * userCount) / inverseRateSum;
  }

  private downlinkPenalty({ cells, server, rsrpMw, othersMw, backgroundMw, masks }: SampleLevels): number {
    const { samples, mbps, totalMbps, perUserMbps } = this.demands.downlink;
    const minRateMbps = perUserMbps / MAX_USER_SHARE;
    const loads = new Float64Array(cells);
    let unservedMbps = 0;
    for (let i = 0; i < samples.length; i++) {
      const s = samples[i];
      const { signal, width } = masks[server[s]];
      const sinr = (signal * rsrpMw[s]) / (NEIGHBOUR_ACTIVITY * othersMw[s] + backgroundMw[s]);
      if (rsrpMw[s] < this.minRsrpMw) unservedMbps += mbps[s];
      else loads[server[s]] += mbps[s] / Math.max(minRateMbps, width * this.downlinkMbps.at(sinr));
    }
    return overloadPenalty(loads) + (UNSERVED_WEIGHT * unservedMbps) / totalMbps;
  }

  /** A cell is taken to hear as much from other cells' users as its own users send to those cells. */
  private uplinkPenalty({ cells, server, rsrpMw, othersMw }: SampleLevels): number {
    const { samples, mbps, totalMbps, perUserMbps } = this.demands.uplink;
    // [cell] the load without interference, and the sums of the path gain and of the leaked power, weighted by airtime.
    const [loads, gains, leaksMw] = [0, 1, 2].map(() => new Float64Array(cells));
    let unservedMbps = 0;
    for (let i = 0; i < samples.length; i++) {
      const s = samples[i];
      if (rsrpMw[s] < this.minRsrpMw) {
        unservedMbps += mbps[s];
        continue;
      }
      const gain = rsrpMw[s] / this.powerMw;
      const airtime = (mbps[s] / perUserMbps) * this.uplinkShare.at(gain);
      loads[server[s]] += airtime;
      gains[server[s]] += airtime * gain;
      leaksMw[server[s]] += (airtime * this.uplinkLevelMw.at(gain) * othersMw[s]) / rsrpMw[s];
    }
    const coupled = loads.map((load, cell) => {
      if (load === 0) return 0;
      const rateMbps = (mw: number): number => this.uplink.rateMbps(gains[cell] / load, 0, mw);
      const interferedMbps = rateMbps((NEIGHBOUR_ACTIVITY * leaksMw[cell]) / load);
      return interferedMbps > 0 ? (load * rateMbps(0)) / interferedMbps : load;
    });
    return overloadPenalty(coupled) + (UNSERVED_WEIGHT * unservedMbps) / totalMbps;
  }
}
