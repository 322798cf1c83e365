import { sort } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import {
  channelAt,
  createProblem,
  hasLink,
  linkGain,
  linkSize,
  type Problem,
} from '../../solver/problem/problem';
import type { Drop } from '../drops/drop';

/** Each user's strongest links move and carry real precoders. Its other links add white noise, in step with their cells' power. */
export const MOVING_LINKS = 12;
/** With this many Doppler frequencies, the autocorrelation is J₀ to within 1% over four Doppler periods. */
const FREQUENCIES = 8;
/** The terms of one channel entry: the direct ray, and a cosine and a sine for each frequency. */
const TERMS = 1 + 2 * FREQUENCIES;

export type ChannelSource = Pick<Drop, 'problem' | 'amplitudes' | 'scatterer'>;

interface UserLinks {
  /** The cells whose links move. The serving cell is the first. */
  near: number[];
  far: number[];
  /** [far link] the mean power of a channel entry. */
  farGains: number[];
}

/**
 * A drop's channels as its users walk, by Clarke's model: the direct ray stays, and the scattered rays are a sum of sinusoids
 * with Gaussian weights. The weights are conditioned on the drop's own channel at slot 0. Any slot can be computed at any time.
 */
export class MovingChannels {
  /** It holds only the moving links, each as `move` last left it. */
  readonly problem: Problem;
  /** [user] */
  readonly links: UserLinks[];
  /** [channel number][term] */
  private readonly weights: Float32Array;
  /** [term] the sinusoids at `slot`. */
  private readonly waves = new Float64Array(TERMS).fill(1);
  private slot = NaN;
  /** [user][carrier] the slot that the channels stand at. */
  private readonly movedTo: Float64Array;

  /** `dopplerPerSlot` is the maximum Doppler shift, in cycles per slot. */
  constructor(
    source: ChannelSource,
    private readonly dopplerPerSlot: number,
    task: Task = NO_TASK,
  ) {
    const { servingCell, txAntennas, carriers } = source.problem;
    const keptLinks = new Uint8Array(txAntennas.length * servingCell.length);
    const senders = sort(new Set(servingCell));
    this.links = Array.from(servingCell, (_, user) => {
      const links = linksOf(source, senders, user);
      for (const cell of links.near) keptLinks[cell * servingCell.length + user] = 1;
      return links;
    });
    this.problem = createProblem({ ...source.problem, keptLinks });
    this.weights = new Float32Array(this.problem.channels.length * TERMS);
    this.movedTo = new Float64Array(servingCell.length * carriers).fill(NaN);
    this.links.forEach(({ near }, user) => {
      task.checkpoint();
      for (const cell of near) this.drawWeights(source, cell, user);
    });
  }

  /** Brings one user's channels on one carrier to the given slot. */
  move(user: number, carrier: number, slot: number): void {
    const { problem, weights, waves, movedTo } = this;
    const { channels, carriers, rxAntennas, txAntennas } = problem;
    if (movedTo[user * carriers + carrier] === slot) return;
    movedTo[user * carriers + carrier] = slot;
    if (slot !== this.slot) this.setWaves(slot);
    for (const cell of this.links[user].near) {
      const start = channelAt(problem, cell, user, carrier);
      for (let i = start, end = start + 2 * rxAntennas * txAntennas[cell]; i < end; i += 2) {
        let re = 0;
        let im = 0;
        for (let term = 0, at = i * TERMS; term < TERMS; term++, at++) {
          re += weights[at] * waves[term];
          im += weights[at + TERMS] * waves[term];
        }
        channels[i] = re;
        channels[i + 1] = im;
      }
    }
  }

  private setWaves(slot: number): void {
    this.slot = slot;
    for (let f = 0; f < FREQUENCIES; f++) {
      const shift = this.dopplerPerSlot * Math.cos((Math.PI * (f + 0.5)) / (2 * FREQUENCIES));
      this.waves[1 + f] = Math.cos(2 * Math.PI * shift * slot);
      this.waves[1 + FREQUENCIES + f] = Math.sin(2 * Math.PI * shift * slot);
    }
  }

  private drawWeights(source: ChannelSource, cell: number, user: number): void {
    const { problem, weights } = this;
    const scatter = source.scatterer(cell, user);
    const [start, size] = [channelAt(problem, cell, user, 0), linkSize(problem, cell)];
    // Term 0 holds the drop's own scattered rays until the loop below replaces them by its direct ray.
    for (let term = 0; term < TERMS; term++) {
      scatter(problem);
      const scale = term === 0 ? 1 : Math.sqrt(1 / FREQUENCIES);
      for (let i = start; i < start + size; i++) weights[i * TERMS + term] = scale * problem.channels[i];
    }
    const from = channelAt(source.problem, cell, user, 0);
    for (let i = 0, at = start * TERMS; i < size; i++, at += TERMS) {
      // Independent Gaussians are conditioned on their sum by sharing out what that sum lacks.
      let lacking = weights[at];
      for (let f = 1; f <= FREQUENCIES; f++) lacking -= weights[at + f];
      for (let f = 1; f <= FREQUENCIES; f++) weights[at + f] += lacking / FREQUENCIES;
      weights[at] = source.problem.channels[from + i] - weights[at];
    }
  }
}

function linksOf({ problem, amplitudes }: ChannelSource, senders: number[], user: number): UserLinks {
  const own = problem.servingCell[user];
  const others = sort(
    senders.filter((cell) => cell !== own && hasLink(problem, cell, user)),
    (cell) => -amplitudes[cell][user],
  );
  const far = others.splice(MOVING_LINKS - 1);
  const farGains = far.map((cell) => (2 * linkGain(problem, cell, user)) / linkSize(problem, cell));
  return { near: [own, ...others], far, farGains };
}
