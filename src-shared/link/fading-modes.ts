import { range } from 'd3-array';
import { whitener } from '../maths/linalg/cholesky';
import { eigenHermitian } from '../maths/linalg/eigen';
import { addForward, multiply, scratchMatrix, setIdentity } from '../maths/linalg/matrix';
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
/** Larger arrays vary less from draw to draw, so they get fewer draws: this number, divided by the receive antennas. */
const DRAWS = 2048;

const [identity, channel, whitened] = [scratchMatrix(), scratchMatrix(), scratchMatrix()];
const [covariance, filter] = [scratchMatrix(), scratchMatrix()];

/** Draws `channel` with unit mean power. A direct ray has random angles to both arrays, which are linear with half-wavelength spacing. */
function drawChannel({ antennas, ricianK }: Sender, rxAntennas: number, noise: Noise): void {
  noise.fill(channel, 0, 2 * rxAntennas * antennas, Math.sqrt(0.5 / (ricianK + 1)));
  if (ricianK === 0) return;
  const direct = Math.sqrt(ricianK / (ricianK + 1));
  const [arrival, departure] = [0, 1].map(() => Math.PI * Math.cos(Math.PI * noise.uniform()));
  for (let r = 0, i = 0; r < rxAntennas; r++) {
    for (let t = 0; t < antennas; t++, i += 2) {
      channel[i] += direct * Math.cos(r * arrival + t * departure);
      channel[i + 1] += direct * Math.sin(r * arrival + t * departure);
    }
  }
}

/**
 * [state][mode] the gains of a link's eigenmodes over the fading, relative to its mean SINR, with the strongest mode first.
 * One interferer raises the noise by the factor `dominance`, and the receiver rejects as much of it as its antennas allow.
 * A rate is nearly a sum over the modes, so each mode is pooled by its own quantiles. The draws are always the same.
 */
export function fadingModes(
  server: Sender,
  interferer: Sender,
  rxAntennas: number,
  dominance: number,
): number[][] {
  const [rx, tx] = [rxAntennas, server.antennas];
  const perState = Math.ceil(DRAWS / rx / STATES);
  const modes = range(Math.min(rx, tx)).map(() => new Float64Array(perState * STATES));
  const [own, other] = ['server', 'interferer'].map((name) => new Noise(streamKey('modes'), streamKey(name)));
  const values = new Float64Array(rx);
  for (let draw = 0; draw < perState * STATES; draw++) {
    drawChannel(interferer, rx, other);
    receive(channel, rx, interferer.antennas, (dominance - 1) / interferer.antennas);
    whitener(covariance, 0, rx, 1, filter, 0);
    drawChannel(server, rx, own);
    multiply(filter, 0, channel, 0, rx, rx, tx, whitened, 0);
    receive(whitened, rx, tx, dominance);
    eigenHermitian(covariance, 0, rx, values, 0, null);
    values.sort();
    modes.forEach((gains, mode) => (gains[draw] = Math.max(0, values[rx - 1 - mode])));
  }
  for (const gains of modes) gains.sort();
  return range(STATES).map((state) =>
    modes.map(
      (gains) => gains.subarray(state * perState, (state + 1) * perState).reduce((a, b) => a + b) / perState,
    ),
  );
}

/** Sets `covariance` to `power` H Hᴴ. */
function receive(h: Float64Array, rx: number, tx: number, power: number): void {
  setIdentity(identity, 0, tx, 1);
  setIdentity(covariance, 0, rx, 0);
  addForward(h, 0, identity, 0, rx, tx, power, covariance, 0);
}
