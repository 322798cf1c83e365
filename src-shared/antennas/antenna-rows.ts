import { takeAngles } from '../maths/fast-maths';
import { DEGREES, frameOf, type Antenna, type Beam, type Frame, type Pose } from './antennas';

/** An antenna's gain toward the pixels of a map, a row at a time. It is `aim` for many directions at once. */
export class AntennaRows {
  /** [column] of the last row. */
  readonly gainsDbi: Float64Array;
  private readonly frame: Frame;
  /** Each [column], in the antenna's own frame. `right` and `down` are lengths at first, and then angles. */
  private readonly right: Float64Array;
  private readonly down: Float64Array;
  private readonly front: Float64Array;
  private readonly level: Float64Array;

  constructor(
    private readonly antenna: Antenna,
    pose: Pose,
    private readonly dx: Float64Array,
    private readonly dz: number,
  ) {
    this.frame = frameOf(pose);
    [this.gainsDbi, this.right, this.down, this.front, this.level] = Array.from(
      { length: 5 },
      () => new Float64Array(dx.length),
    );
  }

  computeRow(dy: number): void {
    const { antenna, right, down, gainsDbi } = this;
    if (antenna.beam?.deepestDb === 0) return void gainsDbi.fill(antenna.peakDbi);
    this.project(dy);
    if (antenna.beam?.acrossDeg !== Infinity) takeAngles(right, this.front);
    takeAngles(down, this.level);
    if (antenna.beam) return this.fillBeam(antenna.beam);
    for (let i = 0; i < gainsDbi.length; i++)
      gainsDbi[i] = antenna.gainDbi(DEGREES * right[i], DEGREES * down[i]);
  }

  private project(dy: number): void {
    const { dx, dz, right, down, front, level } = this;
    const { sinAzimuth, cosAzimuth, sinTilt, cosTilt, roll } = this.frame;
    for (let i = 0; i < dx.length; i++) {
      const ahead = dx[i] * sinAzimuth + dy * cosAzimuth;
      const toRight = (right[i] = roll * (dx[i] * cosAzimuth - dy * sinAzimuth));
      const toFront = (front[i] = ahead * cosTilt - dz * sinTilt);
      down[i] = -roll * (ahead * sinTilt + dz * cosTilt);
      level[i] = Math.sqrt(toFront * toFront + toRight * toRight);
    }
  }

  private fillBeam({ acrossDeg, uprightDeg, deepestDb, aimDownDeg }: Beam): void {
    const { right, down, gainsDbi } = this;
    const { peakDbi } = this.antenna;
    const perRight2 = 12 * (DEGREES / acrossDeg) ** 2;
    const perDown2 = 12 * (DEGREES / uprightDeg) ** 2;
    const aimDown = aimDownDeg / DEGREES;
    for (let i = 0; i < gainsDbi.length; i++) {
      const off = down[i] - aimDown;
      const fallDb = perRight2 * right[i] * right[i] + perDown2 * off * off;
      gainsDbi[i] = peakDbi - (fallDb < deepestDb ? fallDb : deepestDb);
    }
  }
}
