import { max } from 'd3-array';
import { inverseShifted } from '../../maths/linalg/cholesky';
import { addBackward, addForward, dot, scratchMatrix, setIdentity } from '../../maths/linalg/matrix';
import { channelAt, type Problem } from '../../solver/problem/problem';
import { bitsAt } from './mcs';
import type { MovingChannels } from './moving-channels';
import type { Precoder } from './precoders';

/** What all cells send on all resources, in one slot or on average over several. */
export class Signals {
  /** [cell][resource] */
  readonly powers: Float64Array;
  /** [cell][resource][tx][tx] the covariances with their power, `stride` numbers apart. */
  readonly covariances: Float64Array;
  readonly stride: number;

  constructor(
    { txAntennas }: Problem,
    readonly resources: number,
  ) {
    this.stride = 2 * (max(txAntennas) ?? 0) ** 2;
    this.powers = new Float64Array(txAntennas.length * resources);
    this.covariances = new Float64Array(this.powers.length * this.stride);
  }

  clear(): void {
    this.powers.fill(0);
    this.covariances.fill(0);
  }

  add(cell: number, resource: number, { covariance }: Precoder, power: number): void {
    const index = cell * this.resources + resource;
    this.powers[index] += power;
    for (let i = 0, at = index * this.stride; i < covariance.length; i++)
      this.covariances[at + i] += power * covariance[i];
  }
}

const matrix = scratchMatrix();
const inverse = scratchMatrix();

/** The thermal noise plus the interference on a user's far links, relative to thermal noise. */
function whiteNoise(channels: MovingChannels, user: number, resource: number, signals: Signals): number {
  const { far, farGains } = channels.links[user];
  let noise = 1;
  for (let i = 0; i < far.length; i++)
    noise += farGains[i] * signals.powers[far[i] * signals.resources + resource];
  return noise;
}

/** Sets `out` to G = Hᴴ R⁻¹ H, where H is the user's own channel and R is the covariance of its noise and interference. */
export function measureGains(
  channels: MovingChannels,
  user: number,
  carrier: number,
  resource: number,
  signals: Signals,
  out: Float64Array,
): void {
  const { problem } = channels;
  const { rxAntennas: rx, txAntennas } = problem;
  const { near } = channels.links[user];
  setIdentity(matrix, 0, rx, 0);
  for (let i = 1; i < near.length; i++) {
    const index = near[i] * signals.resources + resource;
    if (signals.powers[index] === 0) continue;
    const at = channelAt(problem, near[i], user, carrier);
    const tx = txAntennas[near[i]];
    addForward(problem.channels, at, signals.covariances, index * signals.stride, rx, tx, 1, matrix, 0);
  }
  const scale = 1 / whiteNoise(channels, user, resource, signals);
  const tx = txAntennas[near[0]];
  inverseShifted(matrix, 0, rx, scale, inverse);
  setIdentity(out, 0, tx, 0);
  addBackward(
    problem.channels,
    channelAt(problem, near[0], user, carrier),
    inverse,
    0,
    rx,
    tx,
    scale,
    out,
    0,
  );
}

/**
 * The bits of one resource element, over all layers, behind a linear MMSE receiver that rejects interference. Layer i has the
 * SINR 1 / [(I + p Wᴴ G W)⁻¹]ᵢᵢ - 1, and carries at most the `order` bits of its modulation.
 */
export function receivedBits(gains: Float64Array, precoder: Precoder, power: number, order: number): number {
  const { layers, covariance } = precoder;
  if (layers === 1)
    return Math.min(order, bitsAt(Math.max(0, power * dot(gains, 0, covariance, 0, covariance.length))));
  setIdentity(matrix, 0, layers, 0);
  addBackward(precoder.matrix, 0, gains, 0, precoder.matrix.length / (2 * layers), layers, 1, matrix, 0);
  inverseShifted(matrix, 0, layers, power, inverse);
  let bits = 0;
  for (let i = 0; i < layers; i++)
    bits += Math.min(order, bitsAt(Math.max(0, 1 / inverse[2 * i * (layers + 1)] - 1)));
  return bits;
}
