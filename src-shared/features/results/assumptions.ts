import { counted, formatFixed, formatPercent } from '../../base/format';
import { factTable, type Table } from '../../figures/figures';
import { resourceBlocks } from '../../link/numerology';
import { allCells } from '../../model/queries';
import { modelOf, usesSetting } from '../../propagation/models';
import { describeLoss } from '../../scene/material-loss';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { describeCalibration } from '../calibration/calibration-figures';
import { fairnessName } from './fairness-presets';

/** The radio model and the settings that a run was computed with. */
export function assumptionTable(run: FloorRunRecord): Table {
  const { scenario, settings } = run.input;
  const { radio } = scenario;
  const { iteration } = settings;
  const used = new Set(scenario.floors.flatMap(({ walls }) => walls.map(({ material }) => material)));
  const rows = {
    Band: `${radio.technology === 'nr' ? '5G NR' : 'LTE'} at ${radio.frequencyMHz} MHz; ${radio.bandwidthMHz} MHz in ${counted(radio.carriers, 'carrier')} of ${resourceBlocks(radio)} resource blocks at ${radio.subcarrierKHz} kHz`,
    Downlink: `${formatPercent(radio.downlinkShare)} of the time, less ${formatPercent(radio.overheadShare, 0)} overhead; at most 256QAM`,
    Users: `${counted(radio.rxAntennas, 'antenna')}, ${radio.userHeightM} m high, ${radio.noiseFigureDb} dB noise figure; unserved under ${formatFixed(radio.unservedBelowDbm, 0)} dBm`,
    'Path loss': `${modelOf(radio).name}${usesSetting(radio, 'pathLossExponent') ? `, exponent ${radio.pathLossExponent}` : ''}, offset ${radio.offsetDb} dB`,
    Maps: `Other cells ${formatPercent(radio.cellLoad, 0)} loaded; ${radio.handoverMarginDb} dB handover margin; ${counted(scenario.floors.flatMap(({ cells }) => cells).length - allCells(scenario).length, 'external cell')}`,
    Walls:
      scenario.materials
        .filter(({ id }) => used.has(id))
        .map((material) => `${material.name}: ${describeLoss(material, radio)}`)
        .join('; ') || 'None',
    Fading: `${usesSetting(radio, 'shadowingDb') ? `${radio.shadowingDb} dB` : 'The model’s own'} shadowing over ${radio.decorrelationM} m; Rician K of ${radio.ricianKDb} dB where no wall is crossed, Rayleigh elsewhere`,
    Calibration: describeCalibration(scenario),
    Fairness: fairnessName(settings.alpha),
    Solver: `${iteration.algorithm.toUpperCase()}, ${iteration.order === 'jacobi' ? 'Jacobi' : 'Gauss-Seidel'} order, ${iteration.stepRule === 'armijo' ? 'Armijo' : 'fixed'} steps, ${counted(iteration.starts, 'start')}; minimum power ${formatPercent(settings.minPowerShare, 0)}; re-association ${settings.reassociate ? 'on' : 'off'}${iteration.allLinks ? '; every link updated in every iteration' : ''}`,
    'Price exchange': `With ${iteration.priceNeighbours === null ? 'all cells' : `the ${iteration.priceNeighbours} strongest neighbours`}, every ${iteration.priceInterval === 1 ? 'iteration' : counted(iteration.priceInterval, 'iteration')}`,
    Run: `${run.id}; ${counted(settings.drops, 'drop')}; seed ${settings.seed}; engine ${run.engineVersion}`,
  };
  return factTable('assumptions', 'Assumptions', Object.entries(rows));
}
