import { antennaOf } from '../../antennas/antennas';
import { toDb } from '../../link/levels';
import { standardWidthsMHz } from '../../link/numerology';
import { BANDS, type Band } from '../../model/bands';
import { carrierShares } from '../../model/cell-types';
import { allCells } from '../../model/queries';
import type { Cell, Scenario } from '../../model/schema';
import { modelOf } from '../../propagation/models';

/** The EIRP limit of a CBRS category A cell in any 10 MHz (47 CFR 96.41). */
const CBRS_LIMIT_DBM = 30;
const MAX_NAMED_CELLS = 3;

export function eirpDbm({ radio, antennas }: Pick<Scenario, 'radio' | 'antennas'>, cell: Cell): number {
  const totalShare = carrierShares(cell, radio.carriers).reduce((sum, share) => sum + share);
  return cell.powerDbm + toDb(totalShare) + antennaOf(cell.antenna, antennas).peakDbi;
}

/** The rule also limits the EIRP to 20 dBm in any MHz, so the strongest carrier decides, however narrow it is. */
function eirpPer10MHzDbm({ radio, antennas }: Pick<Scenario, 'radio' | 'antennas'>, cell: Cell): number {
  const strongest = Math.max(...carrierShares(cell, radio.carriers));
  const shareIn10MHz = (strongest * 10 * radio.carriers) / radio.bandwidthMHz;
  return cell.powerDbm + toDb(shareIn10MHz) + antennaOf(cell.antenna, antennas).peakDbi;
}

/** Returns null if no cell is over the limit. */
function eirpWarning(
  scenario: Scenario,
  levelOf: typeof eirpDbm,
  limitDbm: number,
  limit: string,
): string | null {
  const over = allCells(scenario).filter((cell) => levelOf(scenario, cell) > limitDbm + 1e-9);
  if (over.length === 0) return null;
  const names = over
    .slice(0, MAX_NAMED_CELLS)
    .map((cell) => `${cell.name} (${levelOf(scenario, cell).toFixed(1)} dBm)`);
  return `EIRP is above ${limit} at ${names.join(', ')}${over.length > MAX_NAMED_CELLS ? ` and ${over.length - MAX_NAMED_CELLS} more` : ''}.`;
}

/** Warns of radio settings that are valid input, but probably unintended or against the regulations. */
export function radioWarnings(scenario: Scenario): string[] {
  const { radio } = scenario;
  const { frequencyMHz, bandwidthMHz, eirpLimitDbm } = radio;
  const band: Band | undefined = radio.band && BANDS[radio.band];
  const widthMHz = bandwidthMHz / radio.carriers;
  const [lowMHz, highMHz] = [frequencyMHz - bandwidthMHz / 2, frequencyMHz + bandwidthMHz / 2];
  const cbrsLimit = `the CBRS category A limit of ${CBRS_LIMIT_DBM} dBm per 10 MHz`;
  return [
    band?.cbrs && eirpWarning(scenario, eirpPer10MHzDbm, CBRS_LIMIT_DBM, cbrsLimit),
    eirpLimitDbm !== undefined &&
      eirpWarning(scenario, eirpDbm, eirpLimitDbm, `your limit of ${eirpLimitDbm} dBm`),
    band &&
      (lowMHz < band.rangeMHz[0] || highMHz > band.rangeMHz[1]) &&
      `${lowMHz} to ${highMHz} MHz is not within band ${radio.band}, ${band.rangeMHz.join(' to ')} MHz.`,
    !standardWidthsMHz(radio).some((width) => Math.abs(width - widthMHz) < 1e-9) &&
      `3GPP defines no carrier of ${Number(widthMHz.toFixed(2))} MHz at ${radio.subcarrierKHz} kHz, so 90% of its width is used.`,
    ...(modelOf(radio).warnings?.(scenario) ?? []),
  ].filter((warning) => typeof warning === 'string');
}
