import type { Random } from '../random';

export interface LinkGeometry {
  rx: number;
  tx: number;
  /** The power of the direct ray over that of the scattered ones; 0 for Rayleigh fading. */
  ricianK: number;
  /** The cosines of the direct ray's angles to the two arrays, which are linear and half a wavelength apart. */
  departureCosine: number;
  arrivalCosine: number;
}

/** Writes one carrier's rx x tx channel, whose entries have the mean power `amplitude`². */
export function drawChannel(
  link: LinkGeometry,
  amplitude: number,
  random: Random,
  out: Float64Array,
  at: number,
): void {
  const direct = amplitude * Math.sqrt(link.ricianK / (link.ricianK + 1));
  const scattered = amplitude * Math.sqrt(0.5 / (link.ricianK + 1));
  const carrierPhase = 2 * Math.PI * random.uniform();
  for (let r = 0, i = at; r < link.rx; r++) {
    for (let t = 0; t < link.tx; t++, i += 2) {
      const phase = carrierPhase + Math.PI * (r * link.arrivalCosine + t * link.departureCosine);
      out[i] = direct * Math.cos(phase) + scattered * random.normal();
      out[i + 1] = direct * Math.sin(phase) + scattered * random.normal();
    }
  }
}
