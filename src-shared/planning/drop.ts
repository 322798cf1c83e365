import { Building } from '../radio/building';
import { carrierNoiseDbm, fromDb, referencePowerDbm } from '../radio/levels';
import { pathLoss, transmitters, type PathLoss, type Transmitter } from '../radio/path-loss';
import { randomStream } from '../random';
import type { Scenario } from '../scenario/schema';
import { PRACTICAL } from '../solver/link-rate';
import { channelAt, createProblem, type Problem } from '../solver/problem';
import { drawChannel } from './fading';
import { spatialCorrelator } from './shadowing';
import { dropUsers, type User } from './users';

/** One moment in the building: where the users are, and every channel. */
export interface Drop {
  users: User[];
  /** [user] the serving cell, or -1. */
  servingCell: number[];
  /** The problem's users are the served ones; this gives each one's place in `users`. */
  served: number[];
  /** [served user][cell] the root mean square of a channel entry, in the solver's units. */
  amplitudes: number[][];
  problem: Problem;
}

/** Draws the drops of one scenario. A drop depends on the scenario, the seed and its index, and on nothing else. */
export class DropMaker {
  private readonly building: Building;
  private readonly sources: Transmitter[];

  constructor(
    private readonly scenario: Scenario,
    private readonly seed: number,
    private readonly minPowerShare = 0,
  ) {
    this.building = new Building(scenario);
    this.sources = transmitters(this.building, scenario.floors);
  }

  draw(index: number): Drop {
    const { sources } = this;
    const { radio } = this.scenario;
    const users = dropUsers(this.scenario, this.seed, index);
    const losses = this.shadowedLosses(users, index);
    const powersDbm = sources.map(({ cell }) => referencePowerDbm(radio, cell.powerDbm));
    const servingCell = losses.map((row) => {
      const levelsDbm = row.map(({ lossDb }, cell) => powersDbm[cell] - lossDb);
      const bestDbm = Math.max(...levelsDbm);
      return bestDbm < radio.unservedBelowDbm ? -1 : levelsDbm.indexOf(bestDbm);
    });
    const served = servingCell.flatMap((cell, user) => (cell < 0 ? [] : user));
    const problem = createProblem({
      carriers: radio.carriers,
      rxAntennas: radio.rxAntennas,
      rateModel: PRACTICAL,
      txAntennas: sources.map(({ cell }) => cell.txAntennas ?? radio.txAntennas),
      minPower: sources.map(() => this.minPowerShare),
      servingCell: served.map((user) => servingCell[user]),
    });
    const noiseDbm = carrierNoiseDbm(radio);
    const amplitudes = served.map((user) =>
      losses[user].map(({ lossDb }, cell) =>
        Math.sqrt(fromDb(sources[cell].cell.powerDbm - lossDb - noiseDbm)),
      ),
    );
    served.forEach((user, k) => this.drawFading(problem, k, users[user], losses[user], amplitudes[k], index));
    return { users, servingCell, served, amplitudes, problem };
  }

  /** [user][cell]. Shadowing is correlated across a floor's users and independent between cells. */
  private shadowedLosses(users: readonly User[], index: number): PathLoss[][] {
    const { building, sources } = this;
    const { shadowingDb, decorrelationM } = this.scenario.radio;
    const losses = users.map(({ floor, at }) =>
      sources.map((source) => pathLoss(building, source, building.spot(floor, at))),
    );
    for (let floor = 0; shadowingDb > 0 && floor < this.scenario.floors.length; floor++) {
      // In the order of their keys, so that the order of the zones does not matter.
      const here = users
        .flatMap((user, k) => (user.floor === floor ? k : []))
        .sort((a, b) => (users[a].key < users[b].key ? -1 : 1));
      const correlate = spatialCorrelator(
        here.map((k) => users[k].at),
        decorrelationM,
      );
      sources.forEach(({ cell }, c) => {
        const random = randomStream(this.seed, index, 'shadowing', cell.id, floor);
        correlate(here.map(() => random.normal())).forEach(
          (normal, i) => (losses[here[i]][c].lossDb += shadowingDb * normal),
        );
      });
    }
    return losses;
  }

  private drawFading(
    problem: Problem,
    k: number,
    user: User,
    losses: PathLoss[],
    amplitudes: number[],
    index: number,
  ): void {
    const { radio } = this.scenario;
    const to = this.building.spot(user.floor, user.at);
    const heading = 2 * Math.PI * randomStream(this.seed, index, 'heading', user.key).uniform();
    this.sources.forEach(({ cell, spot }, c) => {
      const [dx, dy] = [to.x - spot.x, to.y - spot.y];
      const rangeM = Math.hypot(dx, dy, to.z - spot.z) || 1;
      const link = {
        rx: problem.rxAntennas,
        tx: problem.txAntennas[c],
        ricianK: losses[c].lineOfSight ? fromDb(radio.ricianKDb) : 0,
        // The cell's array lies along x, and the user's is level, with a random heading.
        departureCosine: dx / rangeM,
        arrivalCosine: (dx * Math.cos(heading) + dy * Math.sin(heading)) / rangeM,
      };
      const random = randomStream(this.seed, index, 'fading', cell.id, user.key);
      for (let m = 0; m < problem.carriers; m++)
        drawChannel(link, amplitudes[c], random, problem.channels, channelAt(problem, c, k, m));
    });
  }
}
