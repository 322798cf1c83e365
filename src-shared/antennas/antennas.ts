import type { BuiltInAntenna } from '../model/cell-types';
import type { AntennaPattern, Cell } from '../model/schema';

export const DEG_PER_RAD = 180 / Math.PI;

/** A gain pattern in the antenna's own frame: `rightDeg` is to the right of boresight, and `downDeg` below the horizon. */
export interface Antenna {
  peakDbi: number;
  gainDbi(rightDeg: number, downDeg: number): number;
  /** Present if the pattern is a parabolic beam, which maps compute faster. */
  beam?: Beam;
}

export interface Beam {
  horizontalWidthDeg: number;
  verticalWidthDeg: number;
  maxAttenuationDb: number;
  downtiltDeg: number;
}

/** A parabolic beam, as in TR 38.901 table 7.3-1. The beamwidths are between the -3 dB points. */
function beam(
  peakDbi: number,
  horizontalWidthDeg: number,
  verticalWidthDeg: number,
  maxAttenuationDb: number,
  downtiltDeg = 0,
): Antenna {
  return {
    peakDbi,
    beam: { horizontalWidthDeg, verticalWidthDeg, maxAttenuationDb, downtiltDeg },
    gainDbi(rightDeg, downDeg) {
      const horizontalDb = 12 * (rightDeg / horizontalWidthDeg) ** 2;
      const verticalDb = 12 * ((downDeg - downtiltDeg) / verticalWidthDeg) ** 2;
      return peakDbi - Math.min(maxAttenuationDb, horizontalDb + verticalDb);
    },
  };
}

/** The omni and the panel are generic shapes, sized so that they radiate no more power than they are fed. */
const BUILT_IN: Record<BuiltInAntenna, Antenna> = {
  isotropic: beam(0, Infinity, Infinity, 0),
  'ceiling-omni': beam(3, Infinity, 60, 15, 30),
  'wall-panel': beam(7, 90, 70, 20),
  '3gpp-element': beam(8, 65, 65, 30),
};

function readCut(cut: readonly number[], angleDeg: number): number {
  const below = Math.floor(angleDeg);
  const index = ((below % 360) + 360) % 360;
  return cut[index] + (angleDeg - below) * (cut[(index + 1) % 360] - cut[index]);
}

/**
 * Builds a 3D pattern from the two cuts. The vertical cut's front and rear halves are blended by azimuth, and the horizontal
 * cut adds its attenuation beyond that blend. That addition fades toward the poles, where azimuth is undefined.
 */
export function fromPattern({ gainDbi, horizontalDb, verticalDb, mirrored }: AntennaPattern): Antenna {
  // The attenuation where the two cuts cross counts only once. The cuts disagree there if the manufacturer measured one of
  // them through a tilted or squinting peak.
  const [sharedFront, sharedRear] = [0, 180].map((angle) => Math.min(horizontalDb[angle], verticalDb[angle]));
  return {
    peakDbi: gainDbi,
    gainDbi(rightDeg, downDeg) {
      const rear = Math.abs(rightDeg) / 180;
      const verticalLossDb =
        (1 - rear) * readCut(verticalDb, downDeg) + rear * readCut(verticalDb, 180 - downDeg);
      const horizontalLossDb =
        readCut(horizontalDb, mirrored ? -rightDeg : rightDeg) - (1 - rear) * sharedFront - rear * sharedRear;
      const fade = 1 - Math.sin(downDeg / DEG_PER_RAD) ** 4;
      return gainDbi - Math.max(0, verticalLossDb + horizontalLossDb * fade);
    },
  };
}

export function antennaOf(id: string, patterns: readonly AntennaPattern[]): Antenna {
  const pattern = patterns.find((each) => each.id === id);
  return pattern ? fromPattern(pattern) : BUILT_IN[id as BuiltInAntenna];
}

/** The gain in dBi toward a direction in the building: x east, y north, z up. */
export type AimedGain = (dx: number, dy: number, dz: number) => number;

export type Frame = Record<'sinAzimuth' | 'cosAzimuth' | 'sinTilt' | 'cosTilt' | 'roll', number>;
export type Pose = Pick<Cell, 'azimuthDeg' | 'tiltDeg' | 'mounting'>;

/** The antenna is mounted, then tilted about its own horizontal axis, then rotated to its azimuth. */
export function frameOf({ azimuthDeg, tiltDeg, mounting }: Pose): Frame {
  const tilt = (tiltDeg + (mounting === 'facing-down' ? 90 : 0)) / DEG_PER_RAD;
  return {
    sinAzimuth: Math.sin(azimuthDeg / DEG_PER_RAD),
    cosAzimuth: Math.cos(azimuthDeg / DEG_PER_RAD),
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
      DEG_PER_RAD * Math.atan2(right, front),
      DEG_PER_RAD * Math.atan2(down, Math.sqrt(front * front + right * right)),
    );
  };
}

/** The centre, from -180° to 180°, of the cut's range of least attenuation that is nearest boresight. */
function peakAngleDeg(cut: readonly number[]): number {
  const minAttenuationDb = Math.min(...cut);
  const isPeak = (angleDeg: number): boolean => readCut(cut, angleDeg) === minAttenuationDb;
  let from = 0;
  while (!isPeak(from)) from = from > 0 ? -from : 1 - from;
  let to = from;
  while (from > -180 && isPeak(from - 1)) from--;
  while (to < 180 && isPeak(to + 1)) to++;
  return Math.round((from + to) / 2) + 0;
}

/** The direction of a pattern's peak, in degrees clockwise and downward. */
export function peakDirection(pattern: AntennaPattern): { azimuthDeg: number; downtiltDeg: number } {
  const { horizontalDb, verticalDb, mirrored } = pattern;
  const downDeg = peakAngleDeg(verticalDb);
  return {
    azimuthDeg: ((mirrored ? -1 : 1) * peakAngleDeg(horizontalDb) + 360) % 360,
    downtiltDeg: Math.abs(downDeg) > 90 ? Math.sign(downDeg) * 180 - downDeg : downDeg,
  };
}
