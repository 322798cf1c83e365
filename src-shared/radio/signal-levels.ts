import { carrierShares } from '../scenario/cell-types';
import type { Cell, Radio } from '../scenario/schema';
import { fromDb, referencePowerDbm, subcarrierNoiseDbm, subcarrierPowersMw, toDb } from './levels';
import { downlinkRate } from './throughput';

/** One cell's links to a list of places, which may be a map's pixels or a single point. */
export interface Links {
  cell: Cell;
  lossDb: Float32Array | Float64Array;
  /** The same as a ratio. */
  gain: Float32Array | Float64Array;
}

/** Mean levels, each [place]. */
export interface Levels {
  /** The place among the links of the strongest of our cells, however weak; -1 if we have none. */
  strongest: Int16Array;
  /** The same, but -1 where it is too weak to serve. */
  server: Int16Array;
  second: Int16Array;
  rsrpDbm: Float64Array;
  secondDbm: Float64Array;
  servingLossDb: Float64Array;
  /** How many of our cells are within the handover margin of the strongest, itself included. */
  overlap: Uint16Array;
  /** SINR and RSRQ are means in dB over the carriers on which the strongest cell sends. */
  sinrDb: Float64Array;
  rsrqDb: Float64Array;
  /** [carrier]; -Infinity where the strongest cell has it off. */
  carrierSinrDb: Float64Array[];
  downlinkMbps: Float64Array;
}

/** Of the 12 subcarriers of a block, an idle cell still fills 2 with its reference signal. */
const IDLE_OCCUPANCY = 2 / 12;

function rankCells(radio: Radio, links: readonly Links[], levels: Levels): void {
  const { strongest, second, rsrpDbm, secondDbm, servingLossDb, overlap, server } = levels;
  const own = links
    .filter(({ cell }) => !cell.external)
    .map(({ cell, lossDb }) => ({ lossDb, powerDbm: referencePowerDbm(radio, cell) }));
  own.forEach(({ lossDb, powerDbm }, index) => {
    for (let place = 0; place < rsrpDbm.length; place++) {
      const levelDbm = powerDbm - lossDb[place];
      if (levelDbm <= secondDbm[place]) continue;
      const leads = levelDbm > rsrpDbm[place];
      second[place] = leads ? strongest[place] : index;
      secondDbm[place] = leads ? rsrpDbm[place] : levelDbm;
      if (!leads) continue;
      strongest[place] = index;
      rsrpDbm[place] = levelDbm;
      servingLossDb[place] = lossDb[place];
    }
  });
  for (const { lossDb, powerDbm } of own) {
    for (let place = 0; place < rsrpDbm.length; place++)
      if (powerDbm - lossDb[place] >= rsrpDbm[place] - radio.handoverMarginDb) overlap[place]++;
  }
  for (let place = 0; place < rsrpDbm.length; place++)
    server[place] = rsrpDbm[place] >= radio.unservedBelowDbm ? strongest[place] : -1;
}

/** [place] what one subcarrier of a carrier gets from our other cells and from external ones, when they send. */
function interferenceOn(
  links: readonly Links[],
  powersMw: number[],
  strongest: Int16Array,
): [ours: Float64Array, theirs: Float64Array] {
  const sums: [Float64Array, Float64Array] = [
    new Float64Array(strongest.length),
    new Float64Array(strongest.length),
  ];
  links.forEach(({ cell, gain }, index) => {
    const [sum, powerMw] = [sums[cell.external ? 1 : 0], powersMw[index]];
    for (let place = 0; place < sum.length; place++)
      if (strongest[place] !== index) sum[place] += powerMw * gain[place];
  });
  return sums;
}

function addCarriers(radio: Radio, links: readonly Links[], levels: Levels): void {
  const { strongest, servingLossDb, sinrDb, rsrqDb, downlinkMbps } = levels;
  const { cellLoad } = radio;
  const noiseMw = fromDb(subcarrierNoiseDbm(radio));
  const occupancy = IDLE_OCCUPANCY + (1 - IDLE_OCCUPANCY) * cellLoad;
  const rateOf = downlinkRate(radio);
  const cellPowersMw = links.map(({ cell }) => subcarrierPowersMw(radio, cell));
  const txAntennas = links.map(({ cell }) => cell.txAntennas ?? radio.txAntennas);
  const carriersOn = links.map(
    ({ cell }) => carrierShares(cell, radio.carriers).filter((share) => share > 0).length,
  );
  const columns = Array.from({ length: radio.carriers }, (_, m) => cellPowersMw.map((powers) => powers[m]));
  // Carriers on which all cells send alike, as they mostly do, are worked out once.
  columns.forEach((powersMw, m) => {
    const twins = columns.flatMap((other, i) => (String(other) === String(powersMw) ? i : []));
    if (twins[0] < m) return;
    const [oursMw, theirsMw] = interferenceOn(links, powersMw, strongest);
    const powersDbm = powersMw.map(toDb);
    const ownDb = new Float64Array(strongest.length).fill(-Infinity);
    for (let place = 0; place < ownDb.length; place++) {
      const cell = strongest[place];
      if (cell < 0 || powersMw[cell] === 0) continue;
      const signalMw = powersMw[cell] * links[cell].gain[place];
      const signalDbm = powersDbm[cell] - servingLossDb[place];
      const restMw = cellLoad * oursMw[place] + theirsMw[place] + noiseMw;
      const weight = twins.length / carriersOn[cell];
      ownDb[place] = signalDbm - toDb(restMw);
      sinrDb[place] += weight * ownDb[place];
      rsrqDb[place] +=
        weight *
        (signalDbm - toDb(12 * (occupancy * (signalMw + oursMw[place]) + theirsMw[place] + noiseMw)));
      if (levels.server[place] >= 0)
        downlinkMbps[place] += twins.length * rateOf(signalMw / restMw, txAntennas[cell]);
    }
    for (const twin of twins) levels.carrierSinrDb[twin] = ownDb;
  });
}

/** Our cells must come first among the links. External cells always send, and our other ones for the share `cellLoad` of the time. */
export function signalLevels(radio: Radio, links: readonly Links[], places: number): Levels {
  const filled = (value: number): Float64Array => new Float64Array(places).fill(value);
  const nobody = (): Int16Array => new Int16Array(places).fill(-1);
  const levels: Levels = {
    strongest: nobody(),
    server: nobody(),
    second: nobody(),
    rsrpDbm: filled(-Infinity),
    secondDbm: filled(-Infinity),
    servingLossDb: filled(Infinity),
    overlap: new Uint16Array(places),
    sinrDb: filled(0),
    rsrqDb: filled(0),
    carrierSinrDb: [],
    downlinkMbps: filled(0),
  };
  rankCells(radio, links, levels);
  addCarriers(radio, links, levels);
  return levels;
}
