import { failures, MEASURES } from '../../coverage/targets';
import { patches } from '../../geometry/patches';
import { polygonContains } from '../../geometry/polygon';
import type { Assessment } from './assess';
import type { Gap } from './result';

const MAX_GAPS = 5;
/** Slivers under this share of the largest gap would only distract from it. */
const MIN_GAP_SHARE = 0.05;

/** The largest areas in which the missed targets fail. */
export function gapsOf({ scenario, maps, targets }: Assessment): Gap[] {
  const missed = targets.filter(({ passed }) => !passed);
  const measures = new Set(missed.map(({ measure }) => measure));
  if (measures.size === 0) return [];
  // If only zones miss their targets, the scenario's own targets are switched off, so that no gap is reported for them.
  const scenarioTargets = missed.some(({ zone }) => !zone)
    ? scenario.targets
    : { ...scenario.targets, rsrpDbm: -Infinity, sinrDb: -Infinity, downlinkMbps: 0 };
  return maps
    .flatMap((map, floor) => {
      const { grid } = map.coverage;
      const zones = map.zones.filter(({ id, name }) =>
        missed.some(({ zone }) => zone?.id === id && zone.name === name),
      );
      const failed = failures({ ...map, zones }, scenarioTargets);
      return [...measures].flatMap((measure) =>
        patches(grid, (pixel) => map.mask[pixel] === 1 && MEASURES[failed[pixel] - 1] === measure, 0).map(
          ({ areaM2, at }) => ({ floor, measure, areaM2, at }),
        ),
      );
    })
    .sort((a, b) => b.areaM2 - a.areaM2)
    .slice(0, MAX_GAPS)
    .filter(({ areaM2 }, _, [largest]) => areaM2 >= MIN_GAP_SHARE * largest.areaM2)
    .map((gap) => ({
      ...gap,
      zone: maps[gap.floor].zones.findLast(({ polygon }) => polygonContains(polygon, gap.at))?.name ?? null,
    }));
}
