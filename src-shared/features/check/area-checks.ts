import { min, sum } from 'd3-array';
import { counted, formatFixed, listed } from '../../base/format';
import { formatArea } from '../../base/lengths';
import { MEASURES } from '../../coverage/targets';
import { patches } from '../../geometry/patches';
import { polygonContains } from '../../geometry/polygon';
import type { CheckContext, DesignCheck } from './context';
import type { Finding } from './finding';
import type { CheckedFloor } from './outages';

/** Smaller areas are within the error of the model. */
export const MIN_AREA_M2 = 4;
/** There is no dominant server where this many cells are within the handover margin and the SINR is below this value. */
const POLLUTION = { cells: 3, sinrDb: 3 };
const [RSRP_FAILS, SINR_FAILS, DOWNLINK_FAILS, UPLINK_FAILS] = MEASURES.map((_, index) => index + 1);

interface AreaFault {
  isAt(floor: CheckedFloor, pixel: number): boolean;
  /** Ends a sentence that begins with the area, such as "50 m² in Lobby". */
  describe(floor: CheckedFloor, pixels: number[]): string;
}

/** Returns a finding for each connected area that has one of the faults, the largest first. */
function areaFindings({ scenario, floors, unit }: CheckContext, ...faults: AreaFault[]): Finding[] {
  const findings = floors.flatMap((floor, index) => {
    const { coverage, mask, zones } = floor.map;
    return faults.flatMap(({ isAt, describe }) =>
      patches(coverage.grid, (pixel) => mask[pixel] === 1 && isAt(floor, pixel), MIN_AREA_M2).map(
        ({ at, box, areaM2, pixels }) => {
          const zone = zones.find(({ polygon }) => polygonContains(polygon, at));
          const users = Math.round(sum(pixels, (pixel) => floor.users[pixel]));
          const area = `${formatArea(areaM2, unit)}${zone ? ` in ${zone.name}` : ''}${users > 0 ? `, with about ${counted(users, 'user')},` : ''}`;
          const place = { floorId: scenario.floors[index].id, at, box };
          return { text: `${area} ${describe(floor, pixels)}.`, place, areaM2 };
        },
      ),
    );
  });
  return findings.sort((a, b) => b.areaM2 - a.areaM2);
}

function lowest(values: Float64Array, pixels: number[]): string {
  return formatFixed(min(pixels, (pixel) => values[pixel]) ?? Infinity, 1);
}

export const coverageHoles: DesignCheck = {
  title: 'Coverage holes',
  layer: 'rsrp',
  searches: () => true,
  find: (context) =>
    areaFindings(context, {
      isAt: ({ failed }, pixel) => failed[pixel] === RSRP_FAILS,
      describe: ({ map: { coverage } }, pixels) =>
        pixels.every((pixel) => coverage.server[pixel] < 0)
          ? 'has no service'
          : `has a weak signal: RSRP falls to ${lowest(coverage.rsrpDbm, pixels)} dBm`,
    }),
};

const hasSignal = ({ failed }: CheckedFloor, pixel: number): boolean => failed[pixel] !== RSRP_FAILS;
const hasData = ({ map }: CheckedFloor, pixel: number): boolean => map.coverage.sinrDb[pixel] > -Infinity;

export const pilotPollution: DesignCheck = {
  title: 'Pilot pollution',
  layer: 'overlap',
  searches: hasSignal,
  find: (context) =>
    areaFindings(context, {
      isAt: (floor, pixel) =>
        hasSignal(floor, pixel) &&
        hasData(floor, pixel) &&
        floor.map.coverage.overlap[pixel] >= POLLUTION.cells &&
        floor.map.coverage.sinrDb[pixel] < POLLUTION.sinrDb,
      describe({ map: { coverage } }, pixels) {
        const strongest = new Set(
          pixels.flatMap((pixel) => [coverage.strongest[pixel], coverage.second[pixel]]),
        );
        const names = [...strongest].sort((a, b) => a - b).map((index) => context.cells[index].cell.name);
        return `has no dominant server: ${POLLUTION.cells} or more cells are about equally strong. The strongest are ${listed(names)}`;
      },
    }),
};

export const lowQuality: DesignCheck = {
  title: 'Low SINR or rate',
  layer: 'pass',
  find: (context) =>
    areaFindings(
      context,
      {
        isAt: (floor, pixel) => floor.failed[pixel] === SINR_FAILS && !hasData(floor, pixel),
        describe: () => 'gets no data, because the mask of its cell turns every sub-band off',
      },
      {
        isAt: (floor, pixel) => floor.failed[pixel] === SINR_FAILS && hasData(floor, pixel),
        describe: ({ map }, pixels) =>
          `has enough signal but is below the SINR target, down to ${lowest(map.coverage.sinrDb, pixels)} dB`,
      },
      {
        isAt: ({ failed }, pixel) => failed[pixel] === DOWNLINK_FAILS,
        describe: ({ map }, pixels) =>
          `is below the downlink target, down to ${lowest(map.coverage.downlinkMbps, pixels)} Mbit/s`,
      },
      {
        isAt: ({ failed }, pixel) => failed[pixel] === UPLINK_FAILS,
        describe: ({ map }, pixels) =>
          `is below the uplink target, down to ${lowest(map.coverage.uplinkMbps, pixels)} Mbit/s`,
      },
    ),
};
