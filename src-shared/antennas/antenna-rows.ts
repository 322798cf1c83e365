import { atan2InPlace } from '../maths/fast-maths';
import { DEG_PER_RAD, frameOf, type Antenna, type Beam, type Frame, type Pose } from './antennas';

/** An antenna's gain toward the pixels of a map, a row at a time: `aim` for many directions at once. */
export class AntennaRows {
  /** [column] the result of the last `computeRow`. */
  readonly gainsDbi: Float64Array;
  private readonly frame: Frame;
  /** [column] the direction in the antenna's own frame. `right` and `down` first hold lengths, which then become angles. */
  private readonly right: Float64Array;
  private readonly down: Float64Array;
  private readonly front: Float64Array;
  private readonly horizontal: Float64Array;

  constructor(
    private readonly antenna: Antenna,
    pose: Pose,
    private readonly dx: Float64Array,
    private readonly dz: number,
  ) {
    this.frame = frameOf(pose);
    const rows = Array.from({ length: 5 }, () => new Float64Array(dx.length));
    [this.gainsDbi, this.right, this.down, this.front, this.horizontal] = rows;
  }

  computeRow(dy: number): void {
    const { antenna, right, down, gainsDbi } = this;
    if (antenna.beam?.maxAttenuationDb === 0) return void gainsDbi.fill(antenna.peakDbi);
    this.project(dy);
    if (antenna.beam?.horizontalWidthDeg !== Infinity) atan2InPlace(right, this.front);
    atan2InPlace(down, this.horizontal);
    if (antenna.beam) return this.fillBeam(antenna.beam);
    for (let i = 0; i < gainsDbi.length; i++)
      gainsDbi[i] = antenna.gainDbi(DEG_PER_RAD * right[i], DEG_PER_RAD * down[i]);
  }

  private project(dy: number): void {
    const { dx, dz, right, down, front, horizontal } = this;
    const { sinAzimuth, cosAzimuth, sinTilt, cosTilt, roll } = this.frame;
    for (let i = 0; i < dx.length; i++) {
      const ahead = dx[i] * sinAzimuth + dy * cosAzimuth;
      const toRight = (right[i] = roll * (dx[i] * cosAzimuth - dy * sinAzimuth));
      const toFront = (front[i] = ahead * cosTilt - dz * sinTilt);
      down[i] = -roll * (ahead * sinTilt + dz * cosTilt);
      horizontal[i] = Math.sqrt(toFront * toFront + toRight * toRight);
    }
  }

  private fillBeam({ horizontalWidthDeg, verticalWidthDeg, maxAttenuationDb, downtiltDeg }: Beam): void {
    const { right, down, gainsDbi } = this;
    const { peakDbi } = this.antenna;
    const perRight2 = 12 * (DEG_PER_RAD / horizontalWidthDeg) ** 2;
    const perDown2 = 12 * (DEG_PER_RAD / verticalWidthDeg) ** 2;
    const downtilt = downtiltDeg / DEG_PER_RAD;
    for (let i = 0; i < gainsDbi.length; i++) {
      const offAxis = down[i] - downtilt;
      const attenuationDb = perRight2 * right[i] * right[i] + perDown2 * offAxis * offAxis;
      gainsDbi[i] = peakDbi - (attenuationDb < maxAttenuationDb ? attenuationDb : maxAttenuationDb);
    }
  }
}
