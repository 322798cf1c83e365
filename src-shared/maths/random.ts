import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** A draw from the standard normal distribution. */
  normal(): number;
}

/** A 32-bit hash of `text`; each salt gives an unrelated hash. */
export function hashText(text: string, salt = 0): number {
  let hash = Math.imul(salt + 1, 0x9e3779b9);
  for (let i = 0; i <= text.length; i++) {
    hash = Math.imul(hash ^ (text.charCodeAt(i) || 0), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return hash;
}

export type StreamKey = readonly number[];

export function streamKey(...key: (string | number)[]): StreamKey {
  const text = JSON.stringify(key);
  return [0, 1, 2, 3].map((salt) => hashText(text, salt));
}

/** The random stream that `key` determines. Streams are independent, so drawing from one never shifts another. */
export function randomStream(...key: (string | number)[]): Random {
  const generator = xoroshiro128plusFromState(streamKey(...key));
  const uniform = (): number => uniformFloat64(generator);
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}
