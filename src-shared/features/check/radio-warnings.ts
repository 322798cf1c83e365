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
function eirpPer10MHzDbm({ radio, antennas }: Scenario, cell: Cell): number {
  const strongest = Math.max(...carrierShares(cell, radio.carriers));
  return (
    cell.powerDbm +
    toDb((strongest * 10 * radio.carriers) / radio.bandwidthMHz) +
    antennaOf(cell.antenna, antennas).peakDbi
  );
}

function overLimit(
  scenario: Scenario,
  levelOf: (scenario: Scenario, cell: Cell) => number,
  limitDbm: number,
  limit: string,
): string[] {
  const over = allCells(scenario).filter((cell) => levelOf(scenario, cell) > limitDbm + 1e-9);
  if (over.length === 0) return [];
  const names = over
    .slice(0, MAX_NAMED_CELLS)
    .map((cell) => `${cell.name} (${levelOf(scenario, cell).toFixed(1)} dBm)`);
  return [
    `EIRP is above ${limit} at ${names.join(', ')}${over.length > MAX_NAMED_CELLS ? ` and ${over.length - MAX_NAMED_CELLS} more` : ''}.`,
  ];
}

/** Warns of radio settings that are valid input, but probably unintended or against the regulations. */
export function radioWarnings(scenario: Scenario): string[] {
  const { radio } = scenario;
  const band: Band | undefined = radio.band && BANDS[radio.band];
  const widthMHz = radio.bandwidthMHz / radio.carriers;
  const [lowMHz, highMHz] = [
    radio.frequencyMHz - radio.bandwidthMHz / 2,
    radio.frequencyMHz + radio.bandwidthMHz / 2,
  ];
  return [
    ...(band?.cbrs
      ? overLimit(
          scenario,
          eirpPer10MHzDbm,
          CBRS_LIMIT_DBM,
          `the CBRS category A limit of ${CBRS_LIMIT_DBM} dBm per 10 MHz`,
        )
      : []),
    ...(radio.eirpLimitDbm === undefined
      ? []
      : overLimit(scenario, eirpDbm, radio.eirpLimitDbm, `your limit of ${radio.eirpLimitDbm} dBm`)),
    ...(band && (lowMHz < band.rangeMHz[0] || highMHz > band.rangeMHz[1])
      ? [`${lowMHz} to ${highMHz} MHz is not within band ${radio.band}, ${band.rangeMHz.join(' to ')} MHz.`]
      : []),
    ...(standardWidthsMHz(radio).some((width) => Math.abs(width - widthMHz) < 1e-9)
      ? []
      : [
          `3GPP defines no carrier of ${Number(widthMHz.toFixed(2))} MHz at ${radio.subcarrierKHz} kHz, so 90% of its width is used.`,
        ]),
    ...(modelOf(radio).warnings?.(scenario) ?? []),
  ];
}
