import type { Noise } from '../../maths/noise';
import { channelAt, linkSize, type Problem } from '../../solver/problem/problem';

export interface DirectRay {
  /** Its power over that of the scattered rays. */
  ricianK: number;
  /** The cosines of its angles to the two arrays, which are linear and half a wavelength apart. */
  departureCosine: number;
  arrivalCosine: number;
}

/** Writes one link's channels on all carriers, whose entries have the mean power `amplitude`². Without a ray they are Rayleigh. */
export function drawChannels(
  problem: Problem,
  cell: number,
  user: number,
  amplitude: number,
  ray: DirectRay | null,
  noise: Noise,
): void {
  const { channels, carriers, rxAntennas, txAntennas } = problem;
  const ricianK = ray?.ricianK ?? 0;
  const start = channelAt(problem, cell, user, 0);
  noise.fill(channels, start, start + linkSize(problem, cell), amplitude * Math.sqrt(0.5 / (ricianK + 1)));
  if (!ray) return;
  const direct = amplitude * Math.sqrt(ricianK / (ricianK + 1));
  for (let m = 0, i = start; m < carriers; m++) {
    const carrierPhase = 2 * Math.PI * noise.uniform();
    for (let r = 0; r < rxAntennas; r++) {
      for (let t = 0; t < txAntennas[cell]; t++, i += 2) {
        const phase = carrierPhase + Math.PI * (r * ray.arrivalCosine + t * ray.departureCosine);
        channels[i] += direct * Math.cos(phase);
        channels[i + 1] += direct * Math.sin(phase);
      }
    }
  }
}

/** [cell][user] 1 where the amplitude is above `least`. */
export function linksAbove(least: number, amplitudes: readonly Float64Array[]): Uint8Array {
  const users = amplitudes.at(0)?.length ?? 0;
  const heard = new Uint8Array(amplitudes.length * users);
  amplitudes.forEach((row, cell) => {
    for (let user = 0; user < users; user++) heard[cell * users + user] = +(row[user] > least);
  });
  return heard;
}
