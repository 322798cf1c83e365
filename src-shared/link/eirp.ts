import { sum } from 'd3-array';
import { antennaOf } from '../antennas/antennas';
import { type Band, BANDS } from '../model/bands';
import { carrierShares } from '../model/cell-types';
import type { Cell, Scenario } from '../model/schema';
import { toDb } from './levels';

/** The EIRP limit of a CBRS category A cell in any 10 MHz (47 CFR 96.41). */
const CBRS_LIMIT_DBM = 30;

type Site = Pick<Scenario, 'radio' | 'antennas'>;

/** One limit on a cell's EIRP. EIRP is the power over all antennas plus the peak gain of one antenna, without array gain. */
export interface EirpLimit {
  /** The limit as a noun phrase, such as "your limit of 30 dBm". */
  name: string;
  limitDbm: number;
  /** Whether the limit holds for each carrier, or for all carriers together. */
  scope: 'carrier' | 'total';
  /** The level that is held against the limit, if the cell puts all of `powerDbm` into that scope. */
  fullPowerDbm: number;
}

export function eirpDbm({ radio, antennas }: Site, cell: Cell): number {
  return (
    cell.powerDbm + toDb(sum(carrierShares(cell, radio.carriers))) + antennaOf(cell.antenna, antennas).peakDbi
  );
}

/** The limits that apply to a cell: that of the band, and the planner's own. */
export function eirpLimits({ radio, antennas }: Site, cell: Cell): EirpLimit[] {
  const band: Band | undefined = radio.band && BANDS[radio.band];
  const fullPowerDbm = cell.powerDbm + antennaOf(cell.antenna, antennas).peakDbi;
  const limits: EirpLimit[] = [];
  // CBRS also limits the EIRP to 20 dBm in any MHz, so the limit holds for each carrier, however narrow it is.
  if (band?.cbrs)
    limits.push({
      name: `the CBRS category A limit of ${CBRS_LIMIT_DBM} dBm per 10 MHz`,
      limitDbm: CBRS_LIMIT_DBM,
      scope: 'carrier',
      fullPowerDbm: fullPowerDbm + toDb((10 * radio.carriers) / radio.bandwidthMHz),
    });
  if (radio.eirpLimitDbm !== undefined)
    limits.push({
      name: `your limit of ${radio.eirpLimitDbm} dBm`,
      limitDbm: radio.eirpLimitDbm,
      scope: 'total',
      fullPowerDbm,
    });
  return limits;
}

/** The level that is held against a limit, with the cell's carriers as they are configured. */
function configuredLevelDbm({ radio }: Site, cell: Cell, { scope, fullPowerDbm }: EirpLimit): number {
  const shares = carrierShares(cell, radio.carriers);
  return fullPowerDbm + toDb(scope === 'carrier' ? Math.max(...shares) : sum(shares));
}

/** The limits that the cell exceeds as it is configured, each with the cell's level. */
export function eirpBreaches(site: Site, cell: Cell): (EirpLimit & { levelDbm: number })[] {
  return eirpLimits(site, cell)
    .map((limit) => ({ ...limit, levelDbm: configuredLevelDbm(site, cell, limit) }))
    .filter(({ levelDbm, limitDbm }) => levelDbm > limitDbm + 1e-9);
}
