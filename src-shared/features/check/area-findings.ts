import { counted, formatFixed } from '../../base/format';
import { formatArea, type LengthUnit } from '../../base/lengths';
import { MEASURES } from '../../coverage/targets';
import { polygonContains } from '../../geometry/polygon';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { Finding, FindingKind } from './finding';
import type { CheckedFloor } from './outages';
import { patches, type Patch } from './patches';

/** Smaller areas are within the error of the model. */
const MIN_AREA_M2 = 4;
/** So many cells within the handover margin, with the SINR below this, leave no clear server. */
const POLLUTION = { cells: 3, sinrDb: 3 };
const MAX_NAMED = 4;
const [SIGNAL_FAILS, SINR_FAILS, RATE_FAILS] = MEASURES.map((_, index) => index + 1);

/** Coverage holes, pilot pollution, and other areas that miss a target, on one floor. */
export function areaFindings(
  scenario: Scenario,
  index: number,
  { map, demand, failed }: CheckedFloor,
  unit: LengthUnit,
): Finding[] {
  const floor = scenario.floors[index];
  const { coverage, mask } = map;
  const cells = allCells(scenario);
  const least = (values: Float64Array, { pixels }: Patch): string =>
    formatFixed(
      pixels.reduce((low, pixel) => Math.min(low, values[pixel]), Infinity),
      1,
    );

  function where({ at, areaM2, pixels }: Patch): string {
    const zone = floor.zones.find(({ polygon }) => polygonContains(polygon, at));
    const users = Math.round(pixels.reduce((sum, pixel) => sum + demand.users[pixel], 0));
    return `${formatArea(areaM2, unit)}${zone ? ` in ${zone.name}` : ''}${users > 0 ? `, with about ${counted(users, 'user')},` : ''}`;
  }

  function rivals({ pixels }: Patch): string {
    const found = new Set(pixels.flatMap((pixel) => [coverage.strongest[pixel], coverage.second[pixel]]));
    const names = [...found].sort((a, b) => a - b).map((cell) => cells[cell].name);
    return `${names.slice(0, MAX_NAMED).join(', ')}${names.length > MAX_NAMED ? ' and others' : ''}`;
  }

  const find = (
    kind: FindingKind,
    inside: (pixel: number) => boolean,
    fault: (patch: Patch) => string,
  ): Finding[] =>
    patches(coverage.grid, (pixel) => mask[pixel] === 1 && inside(pixel), MIN_AREA_M2).map((patch) => ({
      kind,
      text: `${where(patch)} ${fault(patch)}.`,
      place: { floorId: floor.id, at: patch.at, box: patch.box },
      areaM2: patch.areaM2,
    }));

  return [
    ...find(
      'hole',
      (pixel) => failed[pixel] === SIGNAL_FAILS,
      (patch) =>
        patch.pixels.every((pixel) => coverage.server[pixel] < 0)
          ? 'has no service'
          : `has too weak a signal, down to ${least(coverage.rsrpDbm, patch)} dBm`,
    ),
    ...find(
      'pollution',
      (pixel) =>
        failed[pixel] !== SIGNAL_FAILS &&
        coverage.overlap[pixel] >= POLLUTION.cells &&
        coverage.sinrDb[pixel] < POLLUTION.sinrDb,
      (patch) =>
        `has no clear server: ${POLLUTION.cells} or more cells are about as strong, led by ${rivals(patch)}`,
    ),
    ...find(
      'quality',
      (pixel) => failed[pixel] === SINR_FAILS,
      (patch) => `has enough signal but too low a SINR, down to ${least(coverage.sinrDb, patch)} dB`,
    ),
    ...find(
      'quality',
      (pixel) => failed[pixel] === RATE_FAILS,
      (patch) => `has too low a rate, down to ${least(coverage.downlinkMbps, patch)} Mbit/s`,
    ),
  ];
}
