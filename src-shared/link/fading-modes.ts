import { range } from 'd3-array';
import { whitener } from '../maths/linalg/cholesky';
import { eigenHermitian } from '../maths/linalg/eigen';
import { addForward, dot, scratchMatrix, setIdentity } from '../maths/linalg/matrix';
import { Noise } from '../maths/noise';
import { streamKey } from '../maths/random';

/** The transmitting end of a faded link. */
export interface Sender {
  antennas: number;
  /** The direct ray's power, relative to that of the scattered rays. It is 0 without line of sight. */
  ricianK: number;
}

/** The draws are pooled into this many equally likely states. */
const STATES = 16;
/** [receive antennas - 1] larger arrays vary less from draw to draw, and take longer. */
const DRAWS_PER_STATE = [256, 24, 16, 12, 8, 8, 6, 6];

const [identity, covariance, filter] = [scratchMatrix(), scratchMatrix(), scratchMatrix()];

/** [draw][rx][rx] H Hᴴ, for entries of H with a mean power of exactly 1. The arrays are linear, with half-wavelength spacing. */
function drawSignals(
  { antennas: tx, ricianK }: Sender,
  rx: number,
  draws: number,
  stream: number,
): Float64Array {
  const noise = new Noise(streamKey('fading modes'), streamKey(stream));
  const channels = new Float64Array(2 * draws * rx * tx);
  noise.fill(channels, 0, channels.length, Math.sqrt(0.5));
  for (let i = 0; ricianK > 0 && i < channels.length;) {
    const [arrival, departure] = range(2).map(() => Math.PI * Math.cos(Math.PI * noise.uniform()));
    for (let r = 0; r < rx; r++) {
      for (let t = 0; t < tx; t++, i += 2) {
        channels[i] += Math.sqrt(ricianK) * Math.cos(r * arrival + t * departure);
        channels[i + 1] += Math.sqrt(ricianK) * Math.sin(r * arrival + t * departure);
      }
    }
  }
  const scale = (draws * rx * tx) / dot(channels, 0, channels, 0, channels.length);
  const signals = new Float64Array(2 * draws * rx * rx);
  setIdentity(identity, 0, tx, 1);
  for (let draw = 0; draw < draws; draw++)
    addForward(channels, 2 * draw * rx * tx, identity, 0, rx, tx, scale, signals, 2 * draw * rx * rx);
  return signals;
}

/** Sorts by insertion, which for a few values takes less time than a call of `sort`. */
function sortFew(values: Float64Array): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/** The draws of one link and of two interferers. They are always the same. */
export class FadingDraws {
  private readonly perState: number;
  /** The server, and then the interferers. */
  private readonly senders: Sender[];
  private readonly signals: Float64Array[];

  constructor(
    server: Sender,
    interferers: readonly [Sender, Sender],
    private readonly rx: number,
  ) {
    this.perState = DRAWS_PER_STATE[rx - 1];
    this.senders = [server, ...interferers];
    this.signals = this.senders.map((sender, i) => drawSignals(sender, rx, this.perState * STATES, i));
  }

  /**
   * [state][mode] the gains of the link's best eigenmodes, relative to its mean SINR. The receiver rejects as much of the
   * interferers as its antennas allow; `RateTable.efficiency` defines their dominances. A rate is nearly a sum over the modes,
   * so each mode is pooled by its own quantiles.
   */
  modes(count: number, first: number, second: number): number[][] {
    const { rx, perState, senders } = this;
    const [own, firsts, seconds] = this.signals;
    const firstPower = (second * (first - 1)) / senders[1].antennas;
    const secondPower = (second - 1) / senders[2].antennas;
    const size = 2 * rx * rx;
    const modes = range(count).map(() => new Float64Array(perState * STATES));
    const values = new Float64Array(rx);
    for (let draw = 0, at = 0; at < own.length; draw++, at += size) {
      for (let i = 0; i < size; i++)
        covariance[i] = firstPower * firsts[at + i] + secondPower * seconds[at + i];
      whitener(covariance, 0, rx, 1, filter, 0);
      setIdentity(covariance, 0, rx, 0);
      addForward(filter, 0, own, at, rx, rx, first * second, covariance, 0);
      eigenHermitian(covariance, 0, rx, values, 0, null);
      sortFew(values);
      for (let mode = 0; mode < count; mode++) modes[mode][draw] = Math.max(0, values[rx - 1 - mode]);
    }
    const states = range(STATES).map(() => modes.map(() => 0));
    modes.forEach((gains, mode) => {
      // The bits of numbers that are not negative have the same order as the numbers, and sort twice as fast.
      new BigUint64Array(gains.buffer).sort();
      for (let state = 0, draw = 0; state < STATES; state++) {
        let mean = 0;
        for (let i = 0; i < perState; i++) mean += gains[draw++] / perState;
        states[state][mode] = mean;
      }
    });
    return states;
  }
}
