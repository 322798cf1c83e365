import { greatest, mean, range } from 'd3-array';
import type { Task } from '../../base/task';
import { fromDb, subcarrierNoiseDbm, subcarrierPowersMw } from '../../link/levels';
import { randomStream } from '../../maths/random';
import { totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { batchDrawer } from '../../propagation/path-loss';
import type { Building } from '../../scene/building';
import { transmitters, type Transmitter } from '../../scene/transmitters';
import { dropUsers, type User } from '../../simulation/drops/users';
import type { Mount, PlacementProblem } from '../placement/problem';
import { downlinkMbpsBySinr, RatioLookup } from '../placement/scoring/link-rates';
import { Mounts } from '../placement/scoring/mounts';

/** Drops are pooled until they hold this many users. */
const MIN_USERS = 500;
/** The candidates are thinned out to keep within this many links to the users. */
const MAX_LINKS = 1e6;
/** A new cell does not matter to a user who receives it at under this share of the interference and noise. */
const NEGLIGIBLE_SHARE = 0.02;
/** Keeps the logarithm of a rate finite and positive. */
const MIN_RATE_MBPS = 0.01;

/** A place for a new cell, with the users to whom it matters and its level at each. */
interface Candidate {
  mount: Mount;
  users: Int32Array;
  levelsMw: Float64Array;
}

/** Negative indices give users that no run has, so the places are not fitted to the drops that score them. */
function sampleUsers(scenario: Scenario): User[] {
  const drops = Math.ceil(MIN_USERS / totalUsers(scenario));
  return range(drops).flatMap((drop) => dropUsers(scenario, 0, -1 - drop));
}

/** Returns a function that gives a source's path gain to each user without shadowing, floor after floor. */
function gainsTo(building: Building, users: User[], task: Task): (source: Transmitter) => Float64Array {
  const random = randomStream('further cells');
  const batches = building.floors.flatMap((_, floor) => {
    const receivers = users.flatMap((user) =>
      user.floor === floor ? building.position(floor, user.at) : [],
    );
    const lineOfSight = new Uint8Array(receivers.length);
    return receivers.length > 0 ? { draw: batchDrawer(building, receivers), lineOfSight } : [];
  });
  return (source) => {
    task.checkpoint();
    const maxLossDb = source.cell.powerDbm - subcarrierNoiseDbm(building.radio);
    const allDb = new Float64Array(users.length);
    let first = 0;
    for (const { draw, lineOfSight } of batches) {
      const lossesDb = allDb.subarray(first, (first += lineOfSight.length));
      draw(source, { lossesDb, lineOfSight, maxLossDb, uniform: () => random.uniform() }, task);
    }
    return allDb.map((lossDb) => fromDb(-lossDb));
  };
}

const timesLog = (count: number): number => (count > 0 ? count * Math.log(count) : 0);

/** A quick model of the stress case, in which each cell shares its airtime equally. Its utility is the sum of the users' log rates. */
class Reception {
  /** [user] */
  private readonly server: Int32Array;
  private readonly signalMw: Float64Array;
  /** [user] the interference and the noise. */
  readonly restMw: Float64Array;
  /** [cell] */
  private readonly cellUsers: number[] = [];
  private readonly logRates: RatioLookup;

  constructor(problem: PlacementProblem, users: number) {
    const rateMbps = downlinkMbpsBySinr(problem);
    this.logRates = new RatioLookup((sinr) => Math.log1p(rateMbps(sinr) / MIN_RATE_MBPS));
    this.server = new Int32Array(users).fill(-1);
    this.signalMw = new Float64Array(users);
    this.restMw = new Float64Array(users).fill(fromDb(subcarrierNoiseDbm(problem.baseScenario.radio)));
  }

  add({ users, levelsMw }: Omit<Candidate, 'mount'>, serves = true): void {
    const { server, signalMw, restMw, cellUsers } = this;
    const cell = cellUsers.push(0) - 1;
    users.forEach((user, i) => {
      const takesOver = serves && levelsMw[i] > signalMw[user];
      restMw[user] += takesOver ? signalMw[user] : levelsMw[i];
      if (!takesOver) return;
      if (server[user] >= 0) cellUsers[server[user]]--;
      cellUsers[cell]++;
      server[user] = cell;
      signalMw[user] = levelsMw[i];
    });
  }

  /** The rise in utility that a cell would bring. A cell that takes no user is useless, so it comes last. */
  riseWith({ users, levelsMw }: Candidate): number {
    const { server, signalMw, restMw, cellUsers, logRates } = this;
    const lost = new Map<number, number>();
    let [rise, taken] = [0, 0];
    for (let i = 0; i < users.length; i++) {
      const user = users[i];
      const signal = signalMw[user];
      if (signal === 0) continue;
      const level = levelsMw[i];
      const sinr = Math.max(signal, level) / (restMw[user] + Math.min(signal, level));
      rise += logRates.at(sinr) - logRates.at(signal / restMw[user]);
      if (level <= signal) continue;
      taken++;
      lost.set(server[user], (lost.get(server[user]) ?? 0) + 1);
    }
    for (const [cell, count] of lost) rise += timesLog(cellUsers[cell]) - timesLog(cellUsers[cell] - count);
    return taken > 0 ? rise - timesLog(taken) : -Infinity;
  }
}

/** Up to `count` places for further cells. Each raises the fair rate most, given the design's cells and the places before it. */
export function furtherMounts(
  scenario: Scenario,
  problem: PlacementProblem,
  count: number,
  task: Task,
): Mount[] {
  const building = problem.building();
  const users = sampleUsers(scenario);
  const gainsFrom = gainsTo(building, users, task);
  const reception = new Reception(problem, users.length);
  const heard = (source: Transmitter, minShare: number): Omit<Candidate, 'mount'> => {
    const powerMw = mean(subcarrierPowersMw(scenario.radio, source.cell)) ?? 0;
    const gains = gainsFrom(source);
    const near = range(users.length).filter((k) => powerMw * gains[k] > minShare * reception.restMw[k]);
    return { users: Int32Array.from(near), levelsMw: Float64Array.from(near, (k) => powerMw * gains[k]) };
  };
  for (const source of transmitters(building, scenario.floors))
    reception.add(heard(source, 0), !source.cell.external);

  const all = new Mounts(problem).candidates;
  const random = randomStream('further mounts');
  const keptShare = Math.max(2 * count, MAX_LINKS / users.length) / all.length;
  const free = new Set(
    all
      .filter(() => random.uniform() < keptShare)
      .map((mount): Candidate => {
        const cell = problem.cellAt(mount);
        const floors = scenario.floors.map((_, floor) => ({ cells: floor === mount.floor ? [cell] : [] }));
        return { mount, ...heard(transmitters(building, floors)[0], NEGLIGIBLE_SHARE) };
      }),
  );
  const chosen: Mount[] = [];
  while (chosen.length < count) {
    task.checkpoint();
    const best = greatest(free, (candidate) => reception.riseWith(candidate));
    if (!best) break;
    free.delete(best);
    reception.add(best);
    chosen.push(best.mount);
  }
  return chosen;
}
