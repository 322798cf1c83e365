import type { Floor, Targets, Zone } from '../model/schema';
import type { Coverage } from './coverage-mapper';
import { zoneMask } from './masks';

export const MEASURES = ['rsrpDbm', 'sinrDb', 'downlinkMbps', 'uplinkMbps'] as const;
export type Measure = (typeof MEASURES)[number];

export interface FloorCoverage {
  coverage: Coverage;
  /** [pixel] 1 in the area to be covered; see `areaMask`. */
  mask: Uint8Array;
  zones: Floor['zones'];
}

export interface TargetResult {
  /** Null for the scenario's own targets. */
  zone: { id: string; name: string } | null;
  measure: Measure;
  threshold: number;
  /** The shadowing margin that a signal target adds to its threshold. Runs of engine 3 and earlier did not store it. */
  marginDb?: number;
  over: Targets['over'];
  /** The share of the area or of the users for which the target is met, and the share that is required. */
  share: number;
  required: number;
  passed: boolean;
}

/** The measures that the targets set a requirement for. */
export function measuresOf(targets: Targets): Measure[] {
  return MEASURES.filter((measure) => !measure.endsWith('Mbps') || targets[measure] > 0);
}

function minValue(targets: Targets, measure: Measure): number {
  return targets[measure] + (measure === 'rsrpDbm' ? targets.marginDb : 0);
}

/** A set of pixels. They are weighted by their area or, if `users` is given, share that many users equally. */
interface Region {
  coverage: Coverage;
  pixels: Uint8Array;
  users?: number;
}

function zoneRegion({ coverage, mask }: FloorCoverage, zone: Zone): Region {
  return { coverage, pixels: zoneMask(coverage.grid, mask, zone) };
}

function countPassing(region: Region, measure: Measure, min: number): [passing: number, all: number] {
  const { pixels } = region;
  const { server, [measure]: values } = region.coverage;
  let passing = 0;
  let all = 0;
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    all += pixels[pixel];
    passing += pixels[pixel] & +(server[pixel] >= 0) & +(values[pixel] >= min);
  }
  return [passing, all];
}

function checkRegions(regions: Region[], targets: Targets, zone: TargetResult['zone']): TargetResult[] {
  return measuresOf(targets).flatMap((measure) => {
    const min = minValue(targets, measure);
    let [met, total] = [0, 0];
    for (const region of regions) {
      const { coverage, users } = region;
      const [passing, all] = countPassing(region, measure, min);
      const weight = users === undefined ? coverage.grid.stepM ** 2 : users / (all || 1);
      [met, total] = [met + passing * weight, total + all * weight];
    }
    if (total === 0) return [];
    const [share, required] = [met / total, targets.share];
    const passed = share >= required - 1e-9;
    const margin = measure === 'rsrpDbm' && { marginDb: targets.marginDb };
    return {
      zone,
      measure,
      threshold: targets[measure],
      ...margin,
      over: targets.over,
      share,
      required,
      passed,
    };
  });
}

/** Checks the scenario's targets over all the given floors, and then the targets of each zone that has its own. */
export function checkTargets(floors: readonly FloorCoverage[], targets: Targets): TargetResult[] {
  const whole = floors.flatMap((floor): Region[] =>
    targets.over === 'area'
      ? [{ coverage: floor.coverage, pixels: floor.mask }]
      : floor.zones.map((zone) => ({ ...zoneRegion(floor, zone), users: zone.users })),
  );
  const zones = floors.flatMap((floor) =>
    floor.zones.flatMap((zone) => {
      const { id, name, targets: own } = zone;
      return own ? checkRegions([zoneRegion(floor, zone)], own, { id, name }) : [];
    }),
  );
  return [...checkRegions(whole, targets, null), ...zones];
}

/** [pixel] 0 where the targets of the scenario and of the zones are met, else 1 + the index of the first of `MEASURES` that fails. */
export function failures(floor: FloorCoverage, targets: Targets): Uint8Array {
  const failed = new Uint8Array(floor.mask.length);
  const scopes = [
    { own: targets, pixels: null },
    ...floor.zones.flatMap((zone) =>
      zone.targets ? { own: zone.targets, pixels: zoneRegion(floor, zone).pixels } : [],
    ),
  ];
  for (const { own, pixels } of scopes) {
    measuresOf(own).forEach((measure) => {
      const index = MEASURES.indexOf(measure);
      const [values, min, server] = [floor.coverage[measure], minValue(own, measure), floor.coverage.server];
      for (let pixel = 0; pixel < failed.length; pixel++) {
        const fails = (pixels?.[pixel] ?? 1) === 1 && (server[pixel] < 0 || values[pixel] < min);
        if (fails && (failed[pixel] === 0 || failed[pixel] > index + 1)) failed[pixel] = index + 1;
      }
    });
  }
  return failed;
}
