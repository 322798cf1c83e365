import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import type { StreamKey } from './random';

/** The ziggurat of Marsaglia and Tsang (2000): 128 layers of equal area under the normal density. The lowest layer includes the tail. */
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** [layer] Half the layer's width, from the bottom layer up. The last entry is zero. */
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([LAYER_AREA / density(TAIL_START), TAIL_START]);
for (let i = 2; i < LAYERS; i++)
  EDGES[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[i - 1] + density(EDGES[i - 1])));
const HEIGHTS = EDGES.map(density);

/** MurmurHash3's finaliser. The generator is linear in its state, so the sum of two keys must be scrambled. */
function mixKeys(a: number, b: number): number {
  let hash = (a + b) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A fast generator of normal random numbers. Its stream is determined by a pair of keys, such as those of a cell and a user. */
export class Noise {
  private readonly generator: RandomGenerator;

  constructor(a: StreamKey, b: StreamKey) {
    const state = [mixKeys(a[0], b[0]), mixKeys(a[1], b[1]), mixKeys(a[2], b[2]), mixKeys(a[3], b[3])];
    this.generator = xoroshiro128plusFromState(state);
  }

  /** A uniform random number strictly between 0 and 1. */
  uniform(): number {
    return 0.5 + (this.generator.next() + 0.5) * 2 ** -32;
  }

  /** Fills out[from..to) with normal random numbers of mean zero and the given standard deviation. */
  fill(out: Float64Array, from: number, to: number, deviation: number): void {
    const { generator } = this;
    const edges = EDGES;
    for (let i = from; i < to;) {
      const bits = generator.next();
      const layer = bits & (LAYERS - 1);
      let x = ((bits >> 7) + 0.5) * 2 ** -24 * edges[layer];
      if (Math.abs(x) >= edges[layer + 1]) {
        if (layer === 0) x = Math.sign(x) * this.drawFromTail();
        else if (!this.isUnderDensity(x, layer)) continue;
      }
      out[i++] = deviation * x;
    }
  }

  private isUnderDensity(x: number, layer: number): boolean {
    return HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < density(x);
  }

  private drawFromTail(): number {
    for (;;) {
      const beyond = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > beyond * beyond) return TAIL_START + beyond;
    }
  }
}
