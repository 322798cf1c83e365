import { counted, formatFixed, formatPercent } from '../../base/format';
import { factTable, type Table } from '../../figures/figures';
import { equipmentOf } from '../../link/equipment';
import type { Direction } from '../../link/levels';
import { resourceBlocks } from '../../link/numerology';
import { hasMask } from '../../link/subbands';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { TECHNOLOGY_NAMES } from '../../model/technologies';
import { modelOf, usesSetting } from '../../propagation/models';
import { describeLoss } from '../../scene/material-loss';
import type { FloorRunInput, FloorRunRecord } from '../../simulation/runs/run-record';
import { MASK_KIND_NAMES } from '../../simulation/strategies/run-settings';
import { isPlanned, usesSubbands } from '../../simulation/strategies/strategies';
import { describeCalibration } from '../calibration/calibration-figures';
import { describeLimits } from '../equipment/describe-limits';
import { isOfOtherEngine } from './engine';
import { fairnessName } from './fairness-presets';

/** The limits that the cells really have, which their types and antennas may put under those of the radio settings. */
function limitsOf(scenario: Scenario, direction: Direction): string {
  const limits = allCells(scenario).map((cell) => describeLimits(equipmentOf(scenario, cell)[direction]));
  return `at most ${[...new Set(limits)].join(' or ')}`;
}

/** The masks that the design has, and the settings of the strategies that use sub-bands. It is empty if there are neither. */
function describeSubbands({ scenario, settings }: FloorRunInput): string {
  const masked = allCells(scenario).filter(hasMask);
  const using = settings.strategies.filter(usesSubbands);
  return [
    masked.length > 0 && `The design has masks on ${counted(masked.length, 'cell')}`,
    using.length > 0 && `${counted(settings.subbands, 'sub-band')} a carrier for coordination`,
    using.some(isPlanned) && `fixed mask: ${MASK_KIND_NAMES[settings.masks].toLowerCase()}`,
  ]
    .filter(Boolean)
    .join('; ');
}

/** The radio model and the settings that a run was computed with. */
export function assumptionTable(run: FloorRunRecord): Table {
  const { scenario, settings } = run.input;
  const { radio } = scenario;
  const { iteration } = settings;
  const used = new Set(scenario.floors.flatMap(({ walls }) => walls.map(({ material }) => material)));
  const subbands = describeSubbands(run.input);
  const rows = {
    Band: `${radio.band ? `${radio.band}; ` : ''}${TECHNOLOGY_NAMES[radio.technology]} at ${radio.frequencyMHz} MHz; ${radio.bandwidthMHz} MHz in ${counted(radio.carriers, 'carrier')} of ${resourceBlocks(radio)} resource blocks at ${radio.subcarrierKHz} kHz`,
    Downlink: `${formatPercent(radio.downlinkShare)} of the time, less ${formatPercent(radio.overheadShare, 0)} overhead; ${limitsOf(scenario, 'downlink')}`,
    Uplink: `${formatPercent(radio.uplinkShare)} of the time, less ${formatPercent(radio.uplinkOverheadShare, 0)} overhead; ${limitsOf(scenario, 'uplink')}; users send up to ${formatFixed(radio.userPowerDbm, 0)} dBm, with P0 ${formatFixed(radio.uplinkTargetDbm, 0)} dBm and α ${radio.uplinkCompensation}; cells have a ${radio.cellNoiseFigureDb} dB noise figure, and ${radio.uplinkNoiseRiseDb} dB of noise rise from other networks and unstated traffic`,
    EIRP: 'The power over all antennas plus the peak gain of one antenna; array gain is not counted',
    'Shadowing margin': `${scenario.targets.marginDb} dB on the signal target${scenario.floors.some(({ zones }) => zones.some(({ targets }) => targets)) ? '; zones with their own targets have their own margins' : ''}`,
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
    ...(subbands && { 'Sub-bands': subbands }),
    Solver: `${iteration.algorithm.toUpperCase()}, ${iteration.order === 'jacobi' ? 'Jacobi' : 'Gauss-Seidel'} order, ${iteration.stepRule === 'armijo' ? 'Armijo' : 'fixed'} steps, ${counted(iteration.starts, 'start')}; minimum power ${formatPercent(settings.minPowerShare, 0)}; re-association ${settings.reassociate ? 'on' : 'off'}${iteration.allLinks ? '; every link updated in every iteration' : ''}`,
    'Price exchange': `With ${iteration.priceNeighbours === null ? 'all cells' : `the ${iteration.priceNeighbours} strongest neighbours`}, every ${iteration.priceInterval === 1 ? 'iteration' : counted(iteration.priceInterval, 'iteration')}`,
    Run: `${run.id}; ${counted(settings.drops, 'drop')}; seed ${settings.seed}; engine ${run.engineVersion}`,
  };
  const caption = isOfOtherEngine(run)
    ? `Engine ${run.engineVersion} ignored any setting here that came with a later engine.`
    : undefined;
  return { ...factTable('assumptions', 'Assumptions', Object.entries(rows)), caption };
}
