import type { Radio } from '../model/schema';
import { fromDb, mbpsPerNat, THERMAL_NOISE_DBM_PER_HZ, toDb } from './levels';
import { resourceBlocks } from './numerology';
import { PRACTICAL_RATE } from './practical-rate';

/** The rates of a user who has a cell to itself, from mean levels. */

/** Of one carrier, by its SINR. The power is split over the layers, and no gain is taken for the receiver's antennas. */
export function downlinkRate(radio: Radio): (sinr: number, txAntennas: number) => number {
  const perNat = mbpsPerNat(radio) / radio.carriers;
  const { distortion, inverseGap } = PRACTICAL_RATE;
  return (sinr, txAntennas) => {
    const layers = Math.min(txAntennas, radio.rxAntennas);
    return perNat * layers * Math.log1p((inverseGap * sinr) / (layers + distortion * sinr));
  };
}

/** The attenuated Shannon bound of TR 38.921 for the uplink. */
const UPLINK = { efficiency: 0.4, leastSinrDb: -10, capDb: 22 };

/** TS 38.213 §7.1.1, open loop. */
export function uplinkPowerDbm(radio: Radio, lossDb: number, blocks: number): number {
  return Math.min(
    radio.userPowerDbm,
    radio.uplinkTargetDbm + toDb((radio.subcarrierKHz / 15) * blocks) + radio.uplinkCompensation * lossDb,
  );
}

/** In Mbit/s on one carrier and one layer, by the link's loss. A user who runs out of power sends on fewer blocks. */
export function uplinkRate(radio: Radio): (lossDb: number) => number {
  const blockHz = 12_000 * radio.subcarrierKHz;
  const blockNoiseDbm =
    THERMAL_NOISE_DBM_PER_HZ + toDb(blockHz) + radio.cellNoiseFigureDb + radio.uplinkNoiseRiseDb;
  const carrierBlocks = resourceBlocks(radio);
  return (lossDb) => {
    const blocks = Math.min(
      carrierBlocks,
      Math.floor(fromDb(radio.userPowerDbm - lossDb - blockNoiseDbm - UPLINK.leastSinrDb)),
    );
    const sinrDb = uplinkPowerDbm(radio, lossDb, blocks) - lossDb - blockNoiseDbm - toDb(blocks);
    if (!(sinrDb >= UPLINK.leastSinrDb - 1e-9)) return 0;
    return (
      (UPLINK.efficiency *
        Math.log2(1 + fromDb(Math.min(sinrDb, UPLINK.capDb))) *
        blocks *
        blockHz *
        radio.uplinkShare) /
      1e6
    );
  };
}
