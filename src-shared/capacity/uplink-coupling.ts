import { range, sum } from 'd3-array';
import { once } from '../base/memo';
import { MAX_LOAD } from '../link/load';
import { Uplink } from '../link/uplink';
import { carrierShares } from '../model/cell-types';
import { type Attached, type Coupling, fixedPoint, type Loading } from './coupling';

export interface UplinkLoading extends Loading {
  /** [cell] the power on one subcarrier that it receives from the users of other cells. */
  interferenceMw: number[];
  /** [sample] the users' share of their cell's blocks, times their power on one subcarrier. */
  sentMw: Float64Array;
}

/** A cell hears each other cell's users in proportion to their airtime. The users of external cells are not known. */
export function coupleUplink(network: Attached, demandsMbps: Float64Array): Coupling<UplinkLoading> {
  const { radio, server, users, cells } = network;
  const links = network.links.slice(0, cells);
  const uplinks = links.map(({ cell, equipment }) => new Uplink(radio, cell, equipment));
  const carriersOn = links.map(({ cell }) =>
    carrierShares(cell, radio.carriers).map((share) => Number(share > 0)),
  );
  /** [cell][other cell] the share of the cell's carriers that the other cell uses too. */
  const overlaps = once(() =>
    carriersOn.map((own) => carriersOn.map((other) => sum(own, (on, m) => on * other[m]) / (sum(own) || 1))),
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
          other === cell ? 0 : scale * overlaps()[cell][other],
        );
        let mw = 0;
        for (const sample of senders) mw += weights[server[sample]] * sentMw[sample] * gain[sample];
        return mw;
      }),
    );
  };
  return {
    atDemand: (task) =>
      fixedPoint(under(links.map(() => 0)), (last) => after(last, (load) => Math.min(1, load)), task),
    under: ({ interferenceMw }) => under(interferenceMw),
    stressed: (atDemand) => after(atDemand, () => 1),
  };
}
