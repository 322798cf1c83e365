import { range, sort } from 'd3-array';
import { eigenHermitian } from '../../maths/linalg/eigen';
import { addForward, MAX_ANTENNAS, scratchMatrix, setIdentity } from '../../maths/linalg/matrix';

export interface Precoder {
  layers: number;
  /** [tx][layer] W */
  matrix: Float64Array;
  /** [tx][tx] W Wᴴ, whose trace is at most 1. */
  covariance: Float64Array;
}

/** [layers - 1] the precoders that a user chooses from. */
export type Codebook = readonly (readonly Precoder[])[];

/** What one cell may send on one resource, which is one sub-band of one carrier. */
export interface Beams {
  /** The share of the cell's power that the carrier would take if all its sub-bands were like this one. */
  power: number;
  codebook: Codebook;
}

const identity = scratchMatrix();

function precoderOf(matrix: Float64Array, tx: number, layers: number): Precoder {
  const covariance = new Float64Array(2 * tx * tx);
  setIdentity(identity, 0, layers, 1);
  addForward(matrix, 0, identity, 0, tx, layers, 1, covariance, 0);
  return { layers, matrix, covariance };
}

/** A precoder whose entries have equal power. `turns` gives the phase of each, in whole turns. */
function ofPhases(tx: number, layers: number, turns: (antenna: number, layer: number) => number): Precoder {
  const entries = range(tx * layers).flatMap((i) => {
    const phase = 2 * Math.PI * turns(Math.floor(i / layers), i % layers);
    return [Math.cos(phase), Math.sin(phase)].map((part) => part / Math.sqrt(tx * layers));
  });
  return precoderOf(Float64Array.from(entries), tx, layers);
}

/** O₁: the beams of the grid from one beam to the next orthogonal one. */
const OVERSAMPLING = 4;

/**
 * [layers - 1] the columns of TS 38.214 tables 5.2.2.2.1-5 to -12, in mode 1. A column is [v; c·v]. Its digit says which of
 * the orthogonal beams v is, and the rest gives c: its sign, and the co-phasing φ where that applies.
 */
const TYPE_ONE_COLUMNS = [
  '0+φ',
  '0+φ 1-φ',
  '0+φ 1+φ 0-φ',
  '0+φ 1+φ 0-φ 1-φ',
  '0+φ 0-φ 1+ 1- 2+',
  '0+φ 0-φ 1+φ 1-φ 2+ 2-',
  '0+φ 0-φ 1+φ 2+ 2- 3+ 3-',
  '0+φ 0-φ 1+φ 1-φ 2+ 2- 3+ 3-',
].map((columns) => columns.split(' '));

/** The single-panel codebook of 2, 4 or 8 ports in one row, so that N₁ is half the ports and N₂ is 1. */
function typeOne(tx: number, layers: number): Precoder[] {
  const half = tx / 2;
  const columns = TYPE_ONE_COLUMNS[layers - 1];
  const beams = half === 1 ? 1 : (half * OVERSAMPLING) / (layers > 6 ? 2 : 1);
  // k₁/O₁: two layers may share a beam, three or four need a second beam, and more take adjacent beams.
  const spacings = layers === 2 ? range(half) : layers === 3 || layers === 4 ? range(1, half) : [1];
  return range(beams).flatMap((beam) =>
    spacings.flatMap((spacing) =>
      range(layers === 1 ? 4 : 2).map((n) =>
        ofPhases(tx, layers, (antenna, layer) => {
          const [digit, sign, cophasing] = columns[layer];
          const steering = ((antenna % half) * (beam / OVERSAMPLING + Number(digit) * spacing)) / half;
          return antenna < half ? steering : steering + (sign === '-' ? 1 / 2 : 0) + (cophasing ? n / 4 : 0);
        }),
      ),
    ),
  );
}

/** The standard has no codebook for 1, 3, 5, 6 or 7 ports. Adjacent orthogonal beams of an oversampled DFT grid stand in. */
function dftBeams(tx: number, layers: number): Precoder[] {
  return range(tx === 1 ? 1 : tx * OVERSAMPLING).map((beam) =>
    ofPhases(tx, layers, (antenna, layer) => (antenna * (beam / OVERSAMPLING + layer)) / tx),
  );
}

const codebooks: Codebook[] = [];

export function standardCodebook(tx: number, maxLayers: number): Codebook {
  const entriesOf = [2, 4, 8].includes(tx) ? typeOne : dftBeams;
  return (codebooks[tx] ??= range(1, tx + 1).map((layers) => entriesOf(tx, layers))).slice(0, maxLayers);
}

/** An eigenmode with less than this share of the power carries no layer. */
const MIN_LAYER_SHARE = 1e-3;

const vectors = scratchMatrix();
const shares = new Float64Array(MAX_ANTENNAS);

/** The precoders of a solver's covariance Q: its strongest eigenmodes, each at its own power, so that none sends more than Q does. */
export function eigenCodebook(
  covariances: Float64Array,
  at: number,
  tx: number,
  maxLayers: number,
): Codebook {
  eigenHermitian(covariances, at, tx, shares, 0, vectors);
  const modes = sort(range(tx), (mode) => -shares[mode]).filter((mode) => shares[mode] >= MIN_LAYER_SHARE);
  return range(1, Math.min(maxLayers, modes.length) + 1).map((layers) => {
    const matrix = new Float64Array(2 * tx * layers);
    for (let layer = 0; layer < layers; layer++) {
      const amplitude = Math.sqrt(shares[modes[layer]]);
      for (let antenna = 0; antenna < tx; antenna++) {
        const [from, to] = [2 * (antenna * tx + modes[layer]), 2 * (antenna * layers + layer)];
        matrix[to] = amplitude * vectors[from];
        matrix[to + 1] = amplitude * vectors[from + 1];
      }
    }
    return [precoderOf(matrix, tx, layers)];
  });
}
