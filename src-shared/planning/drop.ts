import { maxIndex } from 'd3-array';
import { Noise } from '../noise';
import { Building } from '../radio/building';
import { carrierNoiseDbm, fromDb, referencePowerDbm, subcarrierNoiseDbm, toDb } from '../radio/levels';
import { drawLoss } from '../radio/path-loss';
import { transmitters, type Transmitter } from '../radio/transmitters';
import { randomStream, streamKey } from '../random';
import { carrierShares } from '../scenario/cell-types';
import type { Scenario } from '../scenario/schema';
import { PRACTICAL } from '../solver/link-rate';
import { createProblem, freshMemory, type Allocator, type Problem } from '../solver/problem';
import { drawChannels, type DirectRay } from './fading';
import { whitenAgainst } from './outside-interference';
import { spatialCorrelator } from './shadowing';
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
  /** [served user][cell] the root mean square of a channel entry against thermal noise. */
  amplitudes: number[][];
  /** [cell][carrier] the shares of their power that our cells are set to send. */
  configuredPowers: number[];
  /** Takes channels against thermal noise to channels against that and the external cells, in place. */
  whiten(problem: Problem): Problem;
  problem: Problem;
}

/** One user's, by cell. */
interface UserLinks {
  lossesDb: Float64Array;
  lineOfSight: Uint8Array;
}

/** Draws the drops of one scenario. A drop depends on the scenario, the seed and its index, and on nothing else. */
export class DropMaker {
  private readonly building: Building;
  /** Our cells, and then the external ones. */
  private readonly sources: Transmitter[];
  private readonly ownCount: number;
  /** [source] beyond which a link is too faint to count. */
  private readonly mostLossesDb: number[];

  constructor(
    private readonly scenario: Scenario,
    private readonly seed: number,
    private readonly minPowerShare = 0,
    keepsFaintLinks = false,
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
  }

  /** `checkpoint` is called often; throw from it to abandon the work. */
  draw(index: number, checkpoint?: () => void, allocate = freshMemory): Drop {
    const { sources, ownCount } = this;
    const { radio } = this.scenario;
    const users = dropUsers(this.scenario, this.seed, index);
    const links = this.shadowedLinks(users, index, checkpoint);
    const powersDbm = sources.slice(0, ownCount).map(({ cell }) => referencePowerDbm(radio, cell));
    const servingCell = links.map(({ lossesDb }) => {
      const best = maxIndex(powersDbm, (powerDbm, cell) => powerDbm - lossesDb[cell]);
      return best < 0 || powersDbm[best] - lossesDb[best] < radio.unservedBelowDbm ? -1 : best;
    });
    const served = servingCell.flatMap((cell, user) => (cell < 0 ? [] : user));
    const noiseDbm = carrierNoiseDbm(radio);
    const amplitudes = served.map((user) =>
      sources.map(({ cell }, c) => {
        const lossDb = links[user].lossesDb[c];
        return lossDb > this.mostLossesDb[c] ? 0 : Math.sqrt(fromDb(cell.powerDbm - lossDb - noiseDbm));
      }),
    );
    const userKeys = served.map((user) => streamKey(users[user].key));
    const channelsFrom = (first: number, end: number, memory: Allocator) => {
      const group = sources.slice(first, end);
      const heard = new Uint8Array(group.length * served.length);
      amplitudes.forEach((row, k) => {
        for (let c = 0; c < group.length; c++) heard[c * served.length + k] = row[first + c] > 0 ? 1 : 0;
      });
      const problem = createProblem(
        {
          carriers: radio.carriers,
          rxAntennas: radio.rxAntennas,
          rateModel: PRACTICAL,
          txAntennas: group.map(({ cell }) => cell.txAntennas ?? radio.txAntennas),
          minPower: group.map(() => this.minPowerShare),
          servingCell: served.map((user) => servingCell[user]),
          heard,
        },
        memory,
      );
      group.forEach((source, c) => {
        checkpoint?.();
        const cellKey = streamKey(this.seed, index, 'fading', source.cell.id);
        served.forEach((user, k) => {
          if (!heard[c * served.length + k]) return;
          const ray = links[user].lineOfSight[first + c] ? this.directRay(source, users[user], index) : null;
          drawChannels(problem, c, k, amplitudes[k][first + c], ray, new Noise(cellKey, userKeys[k]));
        });
      });
      return {
        problem,
        shares: group.map(({ cell }) => carrierShares(cell, radio.carriers)),
      };
    };
    const own = channelsFrom(0, ownCount, allocate);
    const outside = channelsFrom(ownCount, sources.length, freshMemory);
    const whiten = (problem: Problem): Problem => whitenAgainst(outside.problem, outside.shares, problem);
    return {
      users,
      servingCell,
      served,
      amplitudes,
      configuredPowers: own.shares.flat(),
      whiten,
      problem: whiten(own.problem),
    };
  }

  /** [user]. Shadowing is correlated across a floor's users and independent between cells. */
  private shadowedLinks(users: readonly User[], index: number, checkpoint?: () => void): UserLinks[] {
    const { building, sources, seed } = this;
    const links = users.map(() => ({
      lossesDb: new Float64Array(sources.length),
      lineOfSight: new Uint8Array(sources.length),
    }));
    const spots = users.map(({ floor, at }) => building.spot(floor, at));
    const userKeys = users.map(({ key }) => streamKey(key));
    for (let floor = 0; floor < this.scenario.floors.length; floor++) {
      // In the order of their keys, so that the order of the zones does not matter.
      const here = users
        .flatMap((user, k) => (user.floor === floor ? k : []))
        .sort((a, b) => (users[a].key < users[b].key ? -1 : 1));
      const correlate = spatialCorrelator(
        here.map((k) => users[k].at),
        this.scenario.radio.decorrelationM,
        checkpoint,
      );
      const normals = new Float64Array(here.length);
      const floorKey = streamKey(floor);
      sources.forEach((source, c) => {
        const sightKey = streamKey(seed, index, 'sight', source.cell.id);
        new Noise(streamKey(seed, index, 'shadowing', source.cell.id), floorKey).fill(
          normals,
          0,
          here.length,
          1,
        );
        const shadows = correlate(normals);
        here.forEach((k, i) => {
          checkpoint?.();
          const drawn = drawLoss(
            building,
            source,
            spots[k],
            () => new Noise(sightKey, userKeys[k]).uniform(),
            this.mostLossesDb[c] - building.radio.shadowingDb * shadows[i],
          );
          links[k].lossesDb[c] = drawn.lossDb + drawn.shadowingDb * shadows[i];
          links[k].lineOfSight[c] = Number(drawn.lineOfSight);
        });
      });
    }
    return links;
  }

  private directRay({ cell, spot, antennaZ }: Transmitter, user: User, index: number): DirectRay {
    const to = this.building.spot(user.floor, user.at);
    const heading = 2 * Math.PI * randomStream(this.seed, index, 'heading', user.key).uniform();
    const [dx, dy] = [to.x - spot.x, to.y - spot.y];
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
