import { range, sum } from 'd3-array';
import type { Task } from '../base/task';
import { Downlink } from '../link/downlink';
import { airtimeNeeded, MAX_LOAD } from '../link/load';
import { Uplink } from '../link/uplink';
import { carrierShares } from '../model/cell-types';
import type { Radio } from '../model/schema';
import type { UserSamples } from './user-samples';

const MAX_ITERATIONS = 60;
/** The iteration ends when no load changes by more than this. */
const TOLERANCE = 2e-4;

/** The samples, each with its serving cell. */
export interface Attached extends UserSamples {
  radio: Radio;
  /** The number of our own cells. */
  cells: number;
  /** [sample] the serving cell, or -1. */
  server: Int16Array;
  /** The cell that is switched off, or -1. */
  offCell: number;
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

export interface Coupled<State extends Loading = Loading> {
  atDemand: State;
  /** [cell] the loads while every neighbour sends all the time. */
  stressLoads(): number[];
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

/** `demandsMbps` is indexed by sample. External cells send all the time. */
export function coupleDownlink(network: Attached, demandsMbps: Float64Array, task: Task): Coupled {
  const { radio, links, server, users, cells, offCell } = network;
  const downlink = new Downlink(radio, links, server, 0);
  const members = range(cells).map((): number[] => []);
  server.forEach((cell, sample) => cell >= 0 && demandsMbps[sample] > 0 && members[cell].push(sample));

  const under = (activityOf: (cell: number) => number): Loading => {
    const activity = links.map((_, cell) => (cell >= cells ? 1 : cell === offCell ? 0 : activityOf(cell)));
    const byGroup = downlink.groups.map((group) => downlink.ratesMbps(group, activity));
    const ratesMbps = byGroup.reduce((total, rates) => total.map((mbps, sample) => mbps + rates[sample]));
    const needs = demandsMbps.map((mbps, sample) => mbps && mbps / ratesMbps[sample]);
    const loads = members.map((samples) => {
      const spread = sum(samples, (sample) => users[sample] * Math.min(MAX_LOAD, needs[sample]));
      if (byGroup.length === 1 || spread === 0) return spread;
      // Where the carriers differ, the scheduler puts each user on those that suit it, and so needs less airtime.
      const scheduled = airtimeNeeded(
        samples.map((sample) => users[sample] * Math.min(demandsMbps[sample], MAX_LOAD * ratesMbps[sample])),
        samples.map((sample) => byGroup.map((rates) => rates[sample])),
      );
      for (const sample of samples)
        needs[sample] = Math.max(needs[sample] > 1 ? needs[sample] : 0, (needs[sample] * scheduled) / spread);
      return scheduled;
    });
    return { loads, needs, ratesMbps: () => ratesMbps };
  };
  return {
    atDemand: fixedPoint(
      under(() => 0),
      ({ loads }) => under((cell) => Math.min(1, loads[cell])),
      task,
    ),
    stressLoads: () => under(() => 1).loads,
  };
}

export interface UplinkLoading extends Loading {
  /** [cell] the power on one subcarrier that it receives from the users of other cells. */
  interferenceMw: number[];
  /** [sample] the users' share of their cell's blocks, times their power on one subcarrier. */
  sentMw: Float64Array;
}

/** A cell hears each other cell's users in proportion to their airtime. The users of external cells are not known. */
export function coupleUplink(
  network: Attached,
  demandsMbps: Float64Array,
  task: Task,
): Coupled<UplinkLoading> {
  const { radio, server, users, cells } = network;
  const links = network.links.slice(0, cells);
  const uplinks = links.map(({ cell, equipment }) => new Uplink(radio, cell, equipment));
  const carriersOn = links.map(({ cell }) =>
    carrierShares(cell, radio.carriers).map((share) => Number(share > 0)),
  );
  /** [cell][other cell] the share of the cell's carriers that the other cell uses too. */
  const overlaps = carriersOn.map((own) =>
    carriersOn.map((other) => sum(own, (on, m) => on * other[m]) / (sum(own) || 1)),
  );
  const senders = range(server.length).filter((sample) => server[sample] >= 0 && demandsMbps[sample] > 0);

  const under = (interferenceMw: number[]): UplinkLoading => {
    const loads = links.map(() => 0);
    const needs = demandsMbps.map((mbps) => mbps && Infinity);
    const sentMw = new Float64Array(server.length);
    for (const sample of senders) {
      const cell = server[sample];
      const { gain, sight } = links[cell];
      const use = uplinks[cell].use(demandsMbps[sample], gain[sample], sight[sample], interferenceMw[cell]);
      const load = users[sample] * Math.min(MAX_LOAD, use.share);
      loads[cell] += load;
      sentMw[sample] = load && load * use.powerMw;
      if (use.reachable) needs[sample] = use.share;
    }
    const ratesMbps = (): Float64Array =>
      Float64Array.from(server, (cell, sample) =>
        cell < 0
          ? 0
          : uplinks[cell].rateMbps(links[cell].gain[sample], links[cell].sight[sample], interferenceMw[cell]),
      );
    return { loads, needs, ratesMbps, interferenceMw, sentMw };
  };

  /** Each cell's users together send for the share `activityOf` its load. */
  const after = ({ loads, sentMw }: UplinkLoading, activityOf: (load: number) => number): UplinkLoading => {
    const scales = loads.map((load) => load && activityOf(load) / load);
    return under(
      links.map(({ gain }, cell) => {
        const weights = Float64Array.from(scales, (scale, other) =>
          other === cell ? 0 : scale * overlaps[cell][other],
        );
        let mw = 0;
        for (const sample of senders) mw += weights[server[sample]] * sentMw[sample] * gain[sample];
        return mw;
      }),
    );
  };
  const atDemand = fixedPoint(
    under(links.map(() => 0)),
    (last) => after(last, (load) => Math.min(1, load)),
    task,
  );
  return { atDemand, stressLoads: () => after(atDemand, () => 1).loads };
}
