import type { Radio } from '../model/schema';
import { fromDb, mbpsPerNat, THERMAL_NOISE_DBM_PER_HZ, toDb } from './levels';
import { PRACTICAL } from './link-rate';
import { resourceBlocks } from './numerology';

/** The rates of a user who has a cell to itself, from mean levels. */

/** One carrier's rate in Mbit/s, from its SINR. The layers split the power, and no receive diversity is assumed. */
export function downlinkRate(radio: Radio): (sinr: number, txAntennas: number) => number {
  const perNat = mbpsPerNat(radio) / radio.carriers;
  const { distortion, inverseGap } = PRACTICAL;
  return (sinr, txAntennas) => {
    const layers = Math.min(txAntennas, radio.rxAntennas);
    return perNat * layers * Math.log1p((inverseGap * sinr) / (layers + distortion * sinr));
  };
}

/** The attenuated Shannon bound of TR 38.921 for the uplink. */
const UPLINK = { efficiency: 0.4, minSinrDb: -10, maxSinrDb: 22 };

/** A user's transmit power under open-loop power control: TS 38.213 §7.1.1. */
export function uplinkPowerDbm(radio: Radio, lossDb: number, blocks: number): number {
  const targetDbm = radio.uplinkTargetDbm + toDb((radio.subcarrierKHz / 15) * blocks);
  return Math.min(radio.userPowerDbm, targetDbm + radio.uplinkCompensation * lossDb);
}

/** The rate in Mbit/s on one carrier and layer, from the link's loss. A user at maximum power uses fewer blocks. */
export function uplinkRate(radio: Radio): (lossDb: number) => number {
  const blockHz = 12_000 * radio.subcarrierKHz;
  const blockNoiseDbm =
    THERMAL_NOISE_DBM_PER_HZ + toDb(blockHz) + radio.cellNoiseFigureDb + radio.uplinkNoiseRiseDb;
  const carrierBlocks = resourceBlocks(radio);
  return (lossDb) => {
    const maxBlocks = Math.floor(fromDb(radio.userPowerDbm - lossDb - blockNoiseDbm - UPLINK.minSinrDb));
    const blocks = Math.min(carrierBlocks, maxBlocks);
    const sinrDb = uplinkPowerDbm(radio, lossDb, blocks) - lossDb - blockNoiseDbm - toDb(blocks);
    if (!(sinrDb >= UPLINK.minSinrDb - 1e-9)) return 0;
    const bitsPerHz = UPLINK.efficiency * Math.log2(1 + fromDb(Math.min(sinrDb, UPLINK.maxSinrDb)));
    return (bitsPerHz * blocks * blockHz * radio.uplinkShare) / 1e6;
  };
}
