import { least, mean } from 'd3-array';
import { pixelCentre, type Grid } from '../geometry/grid';
import { distance, type Point } from '../geometry/point';
import { polygonContains } from '../geometry/polygon';
import { failures, MEASURES } from '../radio/targets';
import type { Assessment } from './assess';
import type { Gap } from './result';

const MOST_GAPS = 5;
/** Slivers under this share of the largest gap would only distract from it. */
const LEAST_GAP_SHARE = 0.05;

/** The connected sets of pixels that share a label other than 0. It clears the labels. */
function patches({ columns }: Grid, labels: Uint8Array): { label: number; pixels: number[] }[] {
  const found = [];
  for (let seed = 0; seed < labels.length; seed++) {
    const label = labels[seed];
    if (label === 0) continue;
    const pixels = [seed];
    labels[seed] = 0;
    for (const pixel of pixels) {
      const column = pixel % columns;
      for (const next of [
        pixel - columns,
        pixel + columns,
        column > 0 ? pixel - 1 : -1,
        column + 1 < columns ? pixel + 1 : -1,
      ]) {
        if (labels[next] !== label) continue;
        labels[next] = 0;
        pixels.push(next);
      }
    }
    found.push({ label, pixels });
  }
  return found;
}

function middleOf(points: Point[]): Point {
  const centre: Point = [mean(points, ([x]) => x) ?? 0, mean(points, ([, y]) => y) ?? 0];
  return least(points, (point) => distance(point, centre)) ?? centre;
}

/** The largest areas in which the missed targets fail. */
export function gapsOf({ scenario, maps, targets }: Assessment): Gap[] {
  const missed = targets.filter(({ passed }) => !passed);
  const measures = new Set(missed.map(({ measure }) => measure));
  if (measures.size === 0) return [];
  const whole = missed.some(({ zone }) => !zone)
    ? scenario.targets
    : { ...scenario.targets, rsrpDbm: -Infinity, sinrDb: -Infinity, downlinkMbps: 0 };
  return maps
    .flatMap((map, floor) => {
      const { grid } = map.coverage;
      const zones = map.zones.filter(({ id, name }) =>
        missed.some(({ zone }) => zone?.id === id && zone.name === name),
      );
      const labels = failures({ ...map, zones }, whole).map((label, pixel) =>
        measures.has(MEASURES[label - 1]) ? label * map.mask[pixel] : 0,
      );
      return patches(grid, labels).map((patch) => ({
        ...patch,
        floor,
        grid,
        areaM2: patch.pixels.length * grid.stepM ** 2,
      }));
    })
    .sort((a, b) => b.areaM2 - a.areaM2)
    .slice(0, MOST_GAPS)
    .filter(({ areaM2 }, _, [largest]) => areaM2 >= LEAST_GAP_SHARE * largest.areaM2)
    .map(({ label, pixels, floor, grid, areaM2 }) => {
      const at = middleOf(pixels.map((pixel) => pixelCentre(grid, pixel)));
      const zone = maps[floor].zones.findLast(({ polygon }) => polygonContains(polygon, at))?.name ?? null;
      return { floor, measure: MEASURES[label - 1], areaM2, at, zone };
    });
}
