import { NO_TASK, type Task } from '../../base/task';
import { carrierNoiseDbm, fromDb, referencePowerDbm, subcarrierNoiseDbm, toDb } from '../../link/levels';
import { PRACTICAL } from '../../link/link-rate';
import { Noise } from '../../maths/noise';
import { randomStream, streamKey } from '../../maths/random';
import { carrierShares } from '../../model/cell-types';
import type { Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { transmitters, type Transmitter } from '../../scene/transmitters';
import { createProblem, freshMemory, type Allocator, type Problem } from '../../solver/problem/problem';
import { drawChannels, linksAbove, type DirectRay } from './fading';
import { drawLinkLosses } from './link-losses';
import { omitNegligibleLinks } from './negligible-links';
import { whiteningAgainst, type Whitening } from './outside-interference';
import { dropUsers, type User } from './users';

/** A link is left out of a drop if its mean level is this far under the thermal noise, and all such are together under that share of it. */
const FAINTEST = { eachDb: -40, together: 0.01 };

/** One moment in the building: where the users are, and every channel. */
export interface Drop {
  users: User[];
  /** [user] the serving cell, or -1. */
  servingCell: number[];
  /** The problem's users are the served ones; this gives each one's place in `users`. */
  served: number[];
  /** [cell][served user] the root mean square of a channel entry against thermal noise. */
  amplitudes: Float64Array[];
  /** [cell][carrier] the shares of their power that our cells are set to send. */
  configuredPowers: number[];
  /** Null without external cells. */
  whiten: Whitening | null;
  problem: Problem;
}

/** Draws the drops of one scenario. A drop depends on the scenario, the seed and its index, and on nothing else. */
export class DropMaker {
  private readonly building: Building;
  /** Our cells, and then the external ones. */
  private readonly sources: Transmitter[];
  private readonly ownCount: number;
  /** [source] beyond which a link is too faint to count. */
  private readonly mostLossesDb: number[];
  /** [source] the power of its weakest carrier, against an equal share. */
  private readonly leastShares: number[];

  constructor(
    private readonly scenario: Scenario,
    private readonly seed: number,
    private readonly minPowerShare = 0,
    private readonly keepsFaintLinks = false,
  ) {
    this.building = new Building(scenario);
    this.sources = transmitters(this.building, scenario.floors);
    this.ownCount = this.sources.filter(({ cell }) => !cell.external).length;
    const { radio } = scenario;
    const faintestDb = Math.min(
      FAINTEST.eachDb,
      toDb(FAINTEST.together / this.sources.length),
      radio.unservedBelowDbm - subcarrierNoiseDbm(radio),
    );
    this.mostLossesDb = this.sources.map(({ cell }) =>
      keepsFaintLinks ? Infinity : cell.powerDbm - carrierNoiseDbm(radio) - faintestDb,
    );
    this.leastShares = this.sources.map(
      ({ cell }) => radio.carriers * Math.min(...carrierShares(cell, radio.carriers)),
    );
  }

  draw(index: number, task: Task = NO_TASK, allocate = freshMemory): Drop {
    const { building, sources, ownCount, mostLossesDb, seed } = this;
    const { radio } = this.scenario;
    const users = dropUsers(this.scenario, seed, index);
    const userKeys = users.map(({ key }) => streamKey(key));
    const links = drawLinkLosses({
      building,
      sources,
      mostLossesDb,
      users,
      userKeys,
      seed,
      index,
      task,
    });
    const servingCell = this.strongestCells(links.lossesDb, users.length);
    const served = servingCell.flatMap((cell, user) => (cell < 0 ? [] : user));
    const amplitudes = links.lossesDb.map((lossesDb, c) => this.intoAmplitudes(lossesDb, c, served));
    const servedBy = served.map((user) => servingCell[user]);
    if (!this.keepsFaintLinks) omitNegligibleLinks(amplitudes, servedBy, this.leastShares);
    const headings: number[] = [];
    const headingOf = (user: number): number =>
      (headings[user] ??= 2 * Math.PI * randomStream(seed, index, 'heading', users[user].key).uniform());
    const channelsFrom = (first: number, end: number, memory: Allocator, whiten: Whitening | null) => {
      const group = sources.slice(first, end);
      const problem = createProblem(
        {
          carriers: radio.carriers,
          rxAntennas: radio.rxAntennas,
          rateModel: PRACTICAL,
          txAntennas: group.map(({ cell }) => cell.txAntennas ?? radio.txAntennas),
          minPower: group.map(() => this.minPowerShare),
          servingCell: servedBy,
          keptLinks: linksAbove(0, amplitudes.slice(first, end)),
        },
        memory,
      );
      group.forEach((source, c) => {
        task.checkpoint();
        const cellKey = streamKey(seed, index, 'fading', source.cell.id);
        const [row, lineOfSight] = [amplitudes[first + c], links.lineOfSight[first + c]];
        for (let k = 0; k < served.length; k++) {
          if (row[k] === 0) continue;
          const user = served[k];
          const ray = lineOfSight[user] ? this.directRay(source, users[user], headingOf(user)) : null;
          drawChannels(problem, c, k, row[k], ray, new Noise(cellKey, userKeys[user]));
          whiten?.(problem, c, k);
        }
      });
      return { problem, shares: group.map(({ cell }) => carrierShares(cell, radio.carriers)) };
    };
    const outside = channelsFrom(ownCount, sources.length, freshMemory, null);
    const whiten = whiteningAgainst(outside.problem, outside.shares);
    const { problem, shares } = channelsFrom(0, ownCount, allocate, whiten);
    return {
      users,
      servingCell,
      served,
      amplitudes: amplitudes.slice(0, ownCount),
      configuredPowers: shares.flat(),
      whiten,
      problem,
    };
  }

  /** [user] or -1 where it is too weak to serve. */
  private strongestCells(lossesDb: readonly Float64Array[], users: number): number[] {
    const { radio } = this.scenario;
    const cells = new Int32Array(users);
    const levelsDbm = new Float64Array(users).fill(-Infinity);
    for (let c = 0; c < this.ownCount; c++) {
      const powerDbm = referencePowerDbm(radio, this.sources[c].cell);
      for (let user = 0; user < users; user++) {
        if (!(powerDbm - lossesDb[c][user] > levelsDbm[user])) continue;
        levelsDbm[user] = powerDbm - lossesDb[c][user];
        cells[user] = c;
      }
    }
    return Array.from(cells, (cell, user) => (levelsDbm[user] < radio.unservedBelowDbm ? -1 : cell));
  }

  /** [served user] written over the losses of one source. */
  private intoAmplitudes(lossesDb: Float64Array, source: number, served: readonly number[]): Float64Array {
    const budgetDb = this.sources[source].cell.powerDbm - carrierNoiseDbm(this.scenario.radio);
    const mostDb = this.mostLossesDb[source];
    for (let k = 0; k < served.length; k++) {
      const lossDb = lossesDb[served[k]];
      lossesDb[k] = lossDb > mostDb ? 0 : fromDb((budgetDb - lossDb) / 2);
    }
    return lossesDb.subarray(0, served.length);
  }

  private directRay({ cell, position, antennaZ }: Transmitter, user: User, heading: number): DirectRay {
    const to = this.building.spot(user.floor, user.at);
    const [dx, dy] = [to.x - position.x, to.y - position.y];
    const rangeM = Math.hypot(dx, dy, to.z - antennaZ) || 1;
    const azimuth = (cell.azimuthDeg * Math.PI) / 180;
    return {
      ricianK: fromDb(this.scenario.radio.ricianKDb),
      // Both arrays are level: the cell's lies across its direction, and the user's has a random heading.
      departureCosine: (dx * Math.cos(azimuth) - dy * Math.sin(azimuth)) / rangeM,
      arrivalCosine: (dx * Math.cos(heading) + dy * Math.sin(heading)) / rangeM,
    };
  }
}
