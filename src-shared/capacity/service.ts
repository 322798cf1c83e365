import { range, sum } from 'd3-array';
import type { Attached, Loading } from './coupling';
import type { Service } from './results';
import type { SampledZone } from './user-samples';

const EDGE_SHARE = 0.05;

/** [cell] the most airtime that a user gets. An overloaded cell shares its airtime equally among the users that want more. */
function airtimeCaps({ server, users }: Attached, { loads, needs }: Loading): number[] {
  const members = loads.map((): number[] => []);
  server.forEach(
    (cell, sample) => cell >= 0 && loads[cell] > 1 && needs[sample] > 0 && members[cell].push(sample),
  );
  return members.map((samples) => {
    let [airtime, waiting] = [1, sum(samples, (sample) => users[sample])];
    for (const sample of samples.sort((a, b) => Math.min(2, needs[a]) - Math.min(2, needs[b]))) {
      if (needs[sample] * waiting > airtime) return Math.min(1, airtime / waiting);
      airtime -= needs[sample] * users[sample];
      waiting -= users[sample];
    }
    return 1;
  });
}

/** Returns a function that gives the service of the users of some zones, or null for no zones. */
export function serviceOf(
  network: Attached,
  loading: Loading,
): (zones: readonly SampledZone[]) => Service | null {
  const { server, users } = network;
  const { loads, needs } = loading;
  const caps = airtimeCaps(network, loading);
  const cellUsers = loads.map(() => 0);
  server.forEach((cell, sample) => cell >= 0 && (cellUsers[cell] += users[sample]));
  // A user who runs a speed test keeps its own airtime and gets the idle airtime too, and never less than an equal share.
  const testShare = (cell: number, need: number): number => {
    const share = loads[cell] > 1 ? caps[cell] : 1 - loads[cell] + (need <= 1 ? need : 0);
    return Math.min(1, Math.max(share, 1 / cellUsers[cell]));
  };
  const testsMbps = loading
    .ratesMbps()
    .map((mbps, sample) => mbps && mbps * testShare(server[sample], needs[sample]));
  const usersOf = (samples: number[]): number => sum(samples, (sample) => users[sample]);

  return (zones) => {
    const samples = zones
      .flatMap(({ first, end }) => range(first, end))
      .sort((a, b) => testsMbps[a] - testsMbps[b]);
    if (samples.length === 0) return null;
    const quantileMbps = (share: number): number => {
      let usersBelow = share * usersOf(samples);
      return testsMbps[samples.find((sample) => (usersBelow -= users[sample]) < 0) ?? samples[0]];
    };
    const demanding = samples.filter((sample) => needs[sample] > 0);
    const met = demanding.filter((sample) => server[sample] >= 0 && needs[sample] <= caps[server[sample]]);
    return {
      demandMetShare: demanding.length > 0 ? usersOf(met) / usersOf(demanding) : null,
      speedTest: { medianMbps: quantileMbps(0.5), edgeMbps: quantileMbps(EDGE_SHARE) },
    };
  };
}
