import { Building } from '../radio/building';
import { carrierNoiseDbm, fromDb, referencePowerDbm } from '../radio/levels';
import { drawLoss, type DrawnLoss } from '../radio/path-loss';
import { transmitters, type Transmitter } from '../radio/transmitters';
import { randomStream } from '../random';
import { carrierShares } from '../scenario/cell-types';
import type { Scenario } from '../scenario/schema';
import { PRACTICAL } from '../solver/link-rate';
import { channelAt, createProblem, type Problem } from '../solver/problem';
import { drawChannel } from './fading';
import { whitenAgainst } from './outside-interference';
import { spatialCorrelator } from './shadowing';
import { dropUsers, type User } from './users';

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
  /** Takes channels against thermal noise to channels against that and the external cells. */
  whiten(problem: Problem): Problem;
  problem: Problem;
}

/** Draws the drops of one scenario. A drop depends on the scenario, the seed and its index, and on nothing else. */
export class DropMaker {
  private readonly building: Building;
  /** Our cells, and then the external ones. */
  private readonly sources: Transmitter[];
  private readonly ownCount: number;

  constructor(
    private readonly scenario: Scenario,
    private readonly seed: number,
    private readonly minPowerShare = 0,
  ) {
    this.building = new Building(scenario);
    this.sources = transmitters(this.building, scenario.floors);
    this.ownCount = this.sources.filter(({ cell }) => !cell.external).length;
  }

  draw(index: number): Drop {
    const { sources, ownCount } = this;
    const { radio } = this.scenario;
    const users = dropUsers(this.scenario, this.seed, index);
    const losses = this.shadowedLosses(users, index);
    const powersDbm = sources.slice(0, ownCount).map(({ cell }) => referencePowerDbm(radio, cell));
    const servingCell = losses.map((row) => {
      const levelsDbm = powersDbm.map((powerDbm, cell) => powerDbm - row[cell].lossDb);
      const bestDbm = Math.max(...levelsDbm);
      return bestDbm < radio.unservedBelowDbm ? -1 : levelsDbm.indexOf(bestDbm);
    });
    const served = servingCell.flatMap((cell, user) => (cell < 0 ? [] : user));
    const noiseDbm = carrierNoiseDbm(radio);
    const amplitudes = served.map((user) =>
      losses[user].map(({ lossDb }, cell) =>
        Math.sqrt(fromDb(sources[cell].cell.powerDbm - lossDb - noiseDbm)),
      ),
    );
    const [own, outside] = [
      [0, ownCount],
      [ownCount, sources.length],
    ].map(([first, end]) => {
      const group = sources.slice(first, end);
      const problem = createProblem({
        carriers: radio.carriers,
        rxAntennas: radio.rxAntennas,
        rateModel: PRACTICAL,
        txAntennas: group.map(({ cell }) => cell.txAntennas ?? radio.txAntennas),
        minPower: group.map(() => this.minPowerShare),
        servingCell: served.map((user) => servingCell[user]),
      });
      served.forEach((user, k) =>
        this.drawFading(
          problem,
          group,
          k,
          users[user],
          losses[user].slice(first, end),
          amplitudes[k].slice(first, end),
          index,
        ),
      );
      return { problem, shares: group.map(({ cell }) => carrierShares(cell, radio.carriers)) };
    });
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

  /** [user][cell]. Shadowing is correlated across a floor's users and independent between cells. */
  private shadowedLosses(users: readonly User[], index: number): DrawnLoss[][] {
    const { building, sources, seed } = this;
    const losses = users.map(({ floor, at, key }) =>
      sources.map((source) =>
        drawLoss(building, source, building.spot(floor, at), () =>
          randomStream(seed, index, 'sight', source.cell.id, key).uniform(),
        ),
      ),
    );
    for (let floor = 0; floor < this.scenario.floors.length; floor++) {
      // In the order of their keys, so that the order of the zones does not matter.
      const here = users
        .flatMap((user, k) => (user.floor === floor ? k : []))
        .sort((a, b) => (users[a].key < users[b].key ? -1 : 1));
      const correlate = spatialCorrelator(
        here.map((k) => users[k].at),
        this.scenario.radio.decorrelationM,
      );
      sources.forEach(({ cell }, c) => {
        const random = randomStream(seed, index, 'shadowing', cell.id, floor);
        correlate(here.map(() => random.normal())).forEach(
          (normal, i) => (losses[here[i]][c].lossDb += losses[here[i]][c].shadowingDb * normal),
        );
      });
    }
    return losses;
  }

  private drawFading(
    problem: Problem,
    group: Transmitter[],
    k: number,
    user: User,
    losses: DrawnLoss[],
    amplitudes: number[],
    index: number,
  ): void {
    const { radio } = this.scenario;
    const to = this.building.spot(user.floor, user.at);
    const heading = 2 * Math.PI * randomStream(this.seed, index, 'heading', user.key).uniform();
    group.forEach(({ cell, spot, antennaZ }, c) => {
      const [dx, dy] = [to.x - spot.x, to.y - spot.y];
      const rangeM = Math.hypot(dx, dy, to.z - antennaZ) || 1;
      const azimuth = (cell.azimuthDeg * Math.PI) / 180;
      const link = {
        rx: problem.rxAntennas,
        tx: problem.txAntennas[c],
        ricianK: losses[c].lineOfSight ? fromDb(radio.ricianKDb) : 0,
        // Both arrays are level: the cell's lies across its direction, and the user's has a random heading.
        departureCosine: (dx * Math.cos(azimuth) - dy * Math.sin(azimuth)) / rangeM,
        arrivalCosine: (dx * Math.cos(heading) + dy * Math.sin(heading)) / rangeM,
      };
      const random = randomStream(this.seed, index, 'fading', cell.id, user.key);
      for (let m = 0; m < problem.carriers; m++)
        drawChannel(link, amplitudes[c], random, problem.channels, channelAt(problem, c, k, m));
    });
  }
}
