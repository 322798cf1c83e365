import { range, sum } from 'd3-array';
import { Downlink } from '../link/downlink';
import { MAX_LOAD, minAirtime, QUICK } from '../link/load';
import { hasMask } from '../link/subbands';
import { type Attached, type Coupling, fixedPoint, type Loading } from './coupling';

/**
 * `demandsMbps` is indexed by sample. External cells send all the time. The schedule with the lowest load keeps all sub-bands
 * on which a cell sends equally busy, so the cell interferes on each of them for the same share of the time.
 */
export function coupleDownlink(network: Attached, demandsMbps: Float64Array): Coupling {
  const { radio, links, server, users, cells } = network;
  const downlink = new Downlink(radio, links, server, 0);
  const members = range(cells).map((): number[] => []);
  server.forEach((cell, sample) => cell >= 0 && demandsMbps[sample] > 0 && members[cell].push(sample));
  // Masks give several times as many parts as carriers do, so their schedules take fewer steps.
  const annealing = links.some(({ cell }) => hasMask(cell)) ? QUICK : undefined;

  const under = (activityOf: (cell: number) => number): Loading => {
    const activity = links.map((_, cell) => (cell >= cells ? 1 : activityOf(cell)));
    const byPart = downlink.parts.map((part) => downlink.ratesMbps(part, activity));
    const ratesMbps = byPart.reduce((total, rates) => total.map((mbps, sample) => mbps + rates[sample]));
    const needs = demandsMbps.map((mbps, sample) => mbps && mbps / ratesMbps[sample]);
    const loads = members.map((samples) => {
      const spread = sum(samples, (sample) => users[sample] * Math.min(MAX_LOAD, needs[sample]));
      const reached = byPart.length > 1 ? samples.filter((sample) => ratesMbps[sample] > 0) : [];
      if (reached.length === 0) return spread;
      // Where carriers or sub-bands differ, the scheduler puts each user on those that suit it, and so needs less airtime.
      const airtimes = new Float64Array(reached.length * byPart.length);
      reached.forEach((sample, i) => {
        const mbps = users[sample] * Math.min(demandsMbps[sample], MAX_LOAD * ratesMbps[sample]);
        for (let part = 0; part < byPart.length; part++)
          airtimes[i * byPart.length + part] = mbps / byPart[part][sample];
      });
      const scheduled = minAirtime(airtimes, byPart.length, annealing);
      for (const sample of samples)
        needs[sample] = Math.max(needs[sample] > 1 ? needs[sample] : 0, (needs[sample] * scheduled) / spread);
      return scheduled;
    });
    return { loads, needs, ratesMbps: () => ratesMbps };
  };
  const after = ({ loads }: Loading): Loading => under((cell) => Math.min(1, loads[cell]));
  return {
    atDemand: (task) =>
      fixedPoint(
        under(() => 0),
        after,
        task,
      ),
    under: after,
    stressed: () => under(() => 1),
  };
}
