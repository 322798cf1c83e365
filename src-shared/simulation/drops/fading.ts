import type { Noise } from '../../maths/noise';
import { channelAt, linkSize, type Problem } from '../../solver/problem/problem';

export interface DirectRay {
  /** The direct ray's power, relative to that of the scattered rays. */
  ricianK: number;
  /** The cosines of the ray's angles to the two arrays, which are linear with half-wavelength spacing. */
  departureCosine: number;
  arrivalCosine: number;
}

/** Draws only the scattered rays of a link whose mean power, with its direct ray, is `amplitude`². */
export function drawScattered(
  problem: Problem,
  cell: number,
  user: number,
  amplitude: number,
  ricianK: number,
  noise: Noise,
): void {
  const start = channelAt(problem, cell, user, 0);
  const deviation = amplitude * Math.sqrt(0.5 / (ricianK + 1));
  noise.fill(problem.channels, start, start + linkSize(problem, cell), deviation);
}

/** Draws one link's channels on all carriers, with mean power `amplitude`²: Rician with a direct ray, else Rayleigh. */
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
  drawScattered(problem, cell, user, amplitude, ricianK, noise);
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
