import { range } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import { strongestCells } from '../../coverage/signal-sums';
import { equipmentOf } from '../../link/equipment';
import { carrierNoiseDbm, fromDb, subcarrierNoiseDbm, toDb } from '../../link/levels';
import { practicalRate } from '../../link/link-rate';
import { evenPowers, powerLimitsOf } from '../../link/power-limits';
import { subbandPowers } from '../../link/subbands';
import { Noise } from '../../maths/noise';
import { randomStream, streamKey } from '../../maths/random';
import { carrierShares } from '../../model/cell-types';
import type { Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { transmitters, type Transmitter } from '../../scene/transmitters';
import {
  createProblem,
  freshMemory,
  type Allocator,
  type CellLimits,
  type Problem,
} from '../../solver/problem/problem';
import { sumOverSubbands } from '../../solver/problem/subbands';
import { whiteningAgainst, type Whitening } from './external-interference';
import { drawChannels, drawScattered, type DirectRay } from './fading';
import { drawLinkLosses } from './link-losses';
import { linksAbove, omitNegligibleLinks } from './negligible-links';
import { dropUsers, type User } from './users';

/**
 * A link is omitted from a drop if its mean level, relative to thermal noise, is under `eachDb`. With over 100 cells the
 * threshold is lower still, so that all omitted links together stay under `totalShare` of the noise.
 */
const OMISSION = { eachDb: -40, totalShare: 0.01 };

/** One snapshot of the building without fading: the users' positions, and the mean gain of every link. */
export interface DropLevels {
  users: User[];
  /** [user] the serving cell, or -1. */
  servingCell: number[];
  /** The problem holds only the served users. This gives each one's index in `users`. */
  served: number[];
  /** [cell][served user] the root mean square of a channel entry, relative to thermal noise. */
  amplitudes: Float64Array[];
  /** [carrier][served user] the mean interference from external cells, relative to thermal noise. */
  externalLevels: Float64Array[];
}

/** The same snapshot, with every channel. */
export interface Drop extends DropLevels {
  /** Null without external cells. */
  whiten: Whitening | null;
  problem: Problem;
  /** Gives a function that draws one link's scattered rays into a problem: the drop's own at the first call, and then new ones. */
  scatterer: (cell: number, user: number) => (into: Problem) => void;
}

/** Draws the drops of one scenario. A drop depends on the scenario, the seed and its index, and on nothing else. */
export class DropMaker {
  private readonly building: Building;
  /** Our cells, and then the external ones. */
  private readonly sources: Transmitter[];
  private readonly ownCount: number;
  /** [source] */
  private readonly limits: CellLimits[];
  /** [source] the loss above which a link is omitted. */
  private readonly maxLossesDb: number[];
  /** [source] the power of its weakest carrier, as configured or as limited, relative to an equal split. */
  private readonly minCarrierShares: number[];
  /** [external cell][carrier] its share of its power. The sub-bands of a carrier share one channel, so a mask counts at its mean level. */
  readonly externalShares: number[][];

  constructor(
    private readonly scenario: Scenario,
    private readonly seed: number,
    minPowerShare = 0,
    private readonly keepsFaintLinks = false,
  ) {
    this.building = new Building(scenario);
    this.sources = transmitters(this.building, scenario.floors);
    this.ownCount = this.sources.filter(({ cell }) => !cell.external).length;
    const { radio } = scenario;
    const thresholdDb = Math.min(
      OMISSION.eachDb,
      toDb(OMISSION.totalShare / this.sources.length),
      radio.unservedBelowDbm - subcarrierNoiseDbm(radio),
    );
    this.maxLossesDb = this.sources.map(({ cell }) =>
      keepsFaintLinks ? Infinity : cell.powerDbm - carrierNoiseDbm(radio) - thresholdDb,
    );
    this.limits = this.sources.map(({ cell }) => {
      const { modulation, layers } = equipmentOf(scenario, cell).downlink;
      return {
        rateModel: practicalRate(modulation),
        layers,
        power: powerLimitsOf(scenario, cell, minPowerShare),
      };
    });
    this.minCarrierShares = this.sources.map(
      ({ cell }, c) =>
        radio.carriers *
        Math.min(...carrierShares(cell, radio.carriers), ...evenPowers(this.limits[c].power)),
    );
    this.externalShares = this.sources.slice(this.ownCount).map(({ cell }) => {
      const { widths, powers } = subbandPowers(radio, [cell]);
      return sumOverSubbands(powers, widths.length);
    });
  }

  drawLevels(index: number, task: Task = NO_TASK): DropLevels {
    return this.drawLinks(index, task).levels;
  }

  private drawLinks(index: number, task: Task) {
    const { building, sources, ownCount, maxLossesDb, seed } = this;
    const { radio } = this.scenario;
    const users = dropUsers(this.scenario, seed, index);
    const userKeys = users.map(({ key }) => streamKey(key));
    const links = drawLinkLosses({ building, sources, maxLossesDb, users, userKeys, seed, index, task });
    const cellLinks = sources.map(({ cell }, c) => ({ cell, lossDb: links.lossesDb[c] }));
    const { cell: strongest, levelDbm } = strongestCells(radio, cellLinks, users.length);
    const servingCell = Array.from(strongest, (cell, user) =>
      levelDbm[user] < radio.unservedBelowDbm ? -1 : cell,
    );
    const served = servingCell.flatMap((cell, user) => (cell < 0 ? [] : user));
    const amplitudes = links.lossesDb.map((lossesDb, c) => this.toAmplitudes(lossesDb, c, served));
    const servedBy = served.map((user) => servingCell[user]);
    if (!this.keepsFaintLinks) omitNegligibleLinks(amplitudes, servedBy, this.minCarrierShares);
    const externalLevels = range(radio.carriers).map((m) =>
      Float64Array.from(served, (_, k) =>
        this.externalShares.reduce(
          (level, shares, e) => level + shares[m] * amplitudes[ownCount + e][k] ** 2,
          0,
        ),
      ),
    );
    const levels = { users, servingCell, served, amplitudes: amplitudes.slice(0, ownCount), externalLevels };
    return { levels, amplitudes, servedBy, userKeys, lineOfSight: links.lineOfSight };
  }

  draw(index: number, task: Task = NO_TASK, allocate = freshMemory): Drop {
    const { sources, ownCount, seed } = this;
    const { radio } = this.scenario;
    const { levels, amplitudes, servedBy, userKeys, ...links } = this.drawLinks(index, task);
    const { users, served } = levels;
    const headings: number[] = [];
    const headingOf = (user: number): number =>
      (headings[user] ??= 2 * Math.PI * randomStream(seed, index, 'heading', users[user].key).uniform());
    const fadingKeys = sources.map(({ cell }) => streamKey(seed, index, 'fading', cell.id));
    const channelsFrom = (first: number, end: number, allocator: Allocator, whiten: Whitening | null) => {
      const group = sources.slice(first, end);
      const problem = createProblem(
        {
          carriers: radio.carriers,
          rxAntennas: radio.rxAntennas,
          txAntennas: group.map(({ cell }) => cell.txAntennas ?? radio.txAntennas),
          limits: this.limits.slice(first, end),
          servingCell: servedBy,
          keptLinks: linksAbove(0, amplitudes.slice(first, end)),
        },
        allocator,
      );
      group.forEach((source, c) => {
        task.checkpoint();
        const [row, lineOfSight] = [amplitudes[first + c], links.lineOfSight[first + c]];
        for (let k = 0; k < served.length; k++) {
          if (row[k] === 0) continue;
          const user = served[k];
          const ray = lineOfSight[user] ? this.directRay(source, users[user], headingOf(user)) : null;
          drawChannels(problem, c, k, row[k], ray, new Noise(fadingKeys[first + c], userKeys[user]));
          whiten?.(problem, c, k);
        }
      });
      return problem;
    };
    const external = channelsFrom(ownCount, sources.length, freshMemory, null);
    const whiten = whiteningAgainst(external, this.externalShares);
    const scatterer: Drop['scatterer'] = (cell, k) => {
      const noise = new Noise(fadingKeys[cell], userKeys[served[k]]);
      const ricianK = links.lineOfSight[cell][served[k]] ? fromDb(radio.ricianKDb) : 0;
      return (into) => {
        drawScattered(into, cell, k, amplitudes[cell][k], ricianK, noise);
        whiten?.(into, cell, k);
      };
    };
    return { ...levels, whiten, scatterer, problem: channelsFrom(0, ownCount, allocate, whiten) };
  }

  /** Converts one source's losses to the amplitudes of the served users, in place. */
  private toAmplitudes(lossesDb: Float64Array, source: number, served: readonly number[]): Float64Array {
    const budgetDb = this.sources[source].cell.powerDbm - carrierNoiseDbm(this.scenario.radio);
    const maxLossDb = this.maxLossesDb[source];
    for (let k = 0; k < served.length; k++) {
      const lossDb = lossesDb[served[k]];
      lossesDb[k] = lossDb > maxLossDb ? 0 : fromDb((budgetDb - lossDb) / 2);
    }
    return lossesDb.subarray(0, served.length);
  }

  private directRay({ cell, position, antennaZ }: Transmitter, user: User, heading: number): DirectRay {
    const to = this.building.position(user.floor, user.at);
    const [dx, dy] = [to.x - position.x, to.y - position.y];
    const rangeM = Math.hypot(dx, dy, to.z - antennaZ) || 1;
    const azimuth = (cell.azimuthDeg * Math.PI) / 180;
    return {
      ricianK: fromDb(this.scenario.radio.ricianKDb),
      // Both antenna arrays are horizontal. The cell's is perpendicular to its azimuth, and the user's has a random heading.
      departureCosine: (dx * Math.cos(azimuth) - dy * Math.sin(azimuth)) / rangeM,
      arrivalCosine: (dx * Math.cos(heading) + dy * Math.sin(heading)) / rangeM,
    };
  }
}
