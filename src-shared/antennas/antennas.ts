import type { BuiltInAntenna } from '../model/cell-types';
import type { AntennaPattern, Cell } from '../model/schema';

export const DEGREES = 180 / Math.PI;

/** Gain in the antenna's own frame: degrees to the right of its front, and below its horizon. */
export interface Antenna {
  peakDbi: number;
  gainDbi(rightDeg: number, downDeg: number): number;
  /** Given where the gain has this simple form, which maps work out faster. */
  beam?: Beam;
}

export interface Beam {
  acrossDeg: number;
  uprightDeg: number;
  deepestDb: number;
  aimDownDeg: number;
}

/** A beam in the form of TR 38.901 table 7.3-1. The widths are between the -3 dB points. */
function beam(
  peakDbi: number,
  acrossDeg: number,
  uprightDeg: number,
  deepestDb: number,
  aimDownDeg = 0,
): Antenna {
  return {
    peakDbi,
    beam: { acrossDeg, uprightDeg, deepestDb, aimDownDeg },
    gainDbi: (rightDeg, downDeg) =>
      peakDbi -
      Math.min(deepestDb, 12 * (rightDeg / acrossDeg) ** 2 + 12 * ((downDeg - aimDownDeg) / uprightDeg) ** 2),
  };
}

/** The omni and the panel are generic shapes, sized so that they radiate no more than they are fed. */
const BUILT_IN: Record<BuiltInAntenna, Antenna> = {
  isotropic: beam(0, Infinity, Infinity, 0),
  'ceiling-omni': beam(3, Infinity, 60, 15, 30),
  'wall-panel': beam(7, 90, 70, 20),
  '3gpp-element': beam(8, 65, 65, 30),
};

/** An upright column of `rows` elements half a wavelength apart, fed with unit power and steered down: TR 38.901 eq. (7.3-1). */
export function column(element: Antenna, rows: number, steerDownDeg: number): Antenna {
  return {
    peakDbi: element.peakDbi + 10 * Math.log10(rows),
    gainDbi(rightDeg, downDeg) {
      const half = (Math.PI / 2) * (Math.sin(downDeg / DEGREES) - Math.sin(steerDownDeg / DEGREES));
      const factor =
        Math.abs(Math.sin(half)) < 1e-12 ? rows : Math.sin(rows * half) ** 2 / (rows * Math.sin(half) ** 2);
      return element.gainDbi(rightDeg, downDeg) + 10 * Math.log10(Math.max(factor, 1e-12));
    },
  };
}

function readCut(cut: readonly number[], angleDeg: number): number {
  const below = Math.floor(angleDeg);
  const index = ((below % 360) + 360) % 360;
  return cut[index] + (angleDeg - below) * (cut[(index + 1) % 360] - cut[index]);
}

/**
 * 3D gain from two cuts, by horizontal projection: the vertical cut's front and rear halves are blended by bearing, and the
 * horizontal cut adds what it has beyond that blend. That part fades toward the poles, where bearing means nothing.
 */
export function fromPattern({ gainDbi, horizontalDb, verticalDb, mirrored }: AntennaPattern): Antenna {
  // What both cuts have where they cross counts once. They differ there when a maker lays one through a tilted or squinting peak.
  const [sharedFront, sharedRear] = [0, 180].map((angle) => Math.min(horizontalDb[angle], verticalDb[angle]));
  return {
    peakDbi: gainDbi,
    gainDbi(rightDeg, downDeg) {
      const rear = Math.abs(rightDeg) / 180;
      const upright = (1 - rear) * readCut(verticalDb, downDeg) + rear * readCut(verticalDb, 180 - downDeg);
      const across =
        readCut(horizontalDb, mirrored ? -rightDeg : rightDeg) - (1 - rear) * sharedFront - rear * sharedRear;
      return gainDbi - Math.max(0, upright + across * (1 - Math.sin(downDeg / DEGREES) ** 4));
    },
  };
}

export function antennaOf(id: string, patterns: readonly AntennaPattern[]): Antenna {
  const pattern = patterns.find((each) => each.id === id);
  return pattern ? fromPattern(pattern) : BUILT_IN[id as BuiltInAntenna];
}

/** Gain toward a direction on the site: x east, y north, z up. */
export type AimedGain = (dx: number, dy: number, dz: number) => number;

export type Frame = Record<'sinAzimuth' | 'cosAzimuth' | 'sinTilt' | 'cosTilt' | 'roll', number>;
export type Pose = Pick<Cell, 'azimuthDeg' | 'tiltDeg' | 'mounting'>;

/** The antenna is mounted, then tilted about its own level axis, then turned to its azimuth. */
export function frameOf({ azimuthDeg, tiltDeg, mounting }: Pose): Frame {
  const tilt = (tiltDeg + (mounting === 'facing-down' ? 90 : 0)) / DEGREES;
  return {
    sinAzimuth: Math.sin(azimuthDeg / DEGREES),
    cosAzimuth: Math.cos(azimuthDeg / DEGREES),
    sinTilt: Math.sin(tilt),
    cosTilt: Math.cos(tilt),
    roll: mounting === 'inverted' ? -1 : 1,
  };
}

export function aim(antenna: Antenna, pose: Pose): AimedGain {
  if (antenna === BUILT_IN.isotropic) return () => 0;
  const { sinAzimuth, cosAzimuth, sinTilt, cosTilt, roll } = frameOf(pose);
  return (dx, dy, dz) => {
    const ahead = dx * sinAzimuth + dy * cosAzimuth;
    const right = roll * (dx * cosAzimuth - dy * sinAzimuth);
    const front = ahead * cosTilt - dz * sinTilt;
    const down = -roll * (ahead * sinTilt + dz * cosTilt);
    return antenna.gainDbi(
      DEGREES * Math.atan2(right, front),
      DEGREES * Math.atan2(down, Math.sqrt(front * front + right * right)),
    );
  };
}

/** The middle of a cut's strongest stretch, from -180 to 180. Of several, the one nearest the front. */
function peakAngleDeg(cut: readonly number[]): number {
  const least = Math.min(...cut);
  const isPeak = (angleDeg: number): boolean => readCut(cut, angleDeg) === least;
  let from = 0;
  while (!isPeak(from)) from = from > 0 ? -from : 1 - from;
  let to = from;
  while (from > -180 && isPeak(from - 1)) from--;
  while (to < 180 && isPeak(to + 1)) to++;
  return Math.round((from + to) / 2) + 0;
}

/** Where a pattern's cuts are strongest, in degrees clockwise and downward. */
export function peakDirection({ horizontalDb, verticalDb, mirrored }: AntennaPattern): {
  azimuthDeg: number;
  downtiltDeg: number;
} {
  const downDeg = peakAngleDeg(verticalDb);
  return {
    azimuthDeg: ((mirrored ? -1 : 1) * peakAngleDeg(horizontalDb) + 360) % 360,
    downtiltDeg: Math.abs(downDeg) > 90 ? Math.sign(downDeg) * 180 - downDeg : downDeg,
  };
}
