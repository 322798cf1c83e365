import { quantileOfSorted } from '../maths/statistics';
import type { Targets } from '../model/schema';
import type { FloorCoverage } from './targets';

export interface CoverageKpis {
  areaM2: number;
  /** The shares of the area that meet the RSRP and the SINR target. */
  rsrpShare: number;
  sinrShare: number;
  /** The median over the area that is served with data, or null if there is none. */
  medianSinrDb: number | null;
}

export function coverageKpis(floors: readonly FloorCoverage[], targets: Targets): CoverageKpis {
  const coarsestM = Math.max(...floors.map(({ coverage }) => coverage.grid.stepM));
  const sinrsDb: number[] = [];
  let [areaM2, rsrpM2, sinrM2] = [0, 0, 0];
  for (const { coverage, mask } of floors) {
    const pixelM2 = coverage.grid.stepM ** 2;
    // Each floor contributes samples to the median in proportion to its area, whatever its grid.
    const samplesPerPixel = pixelM2 / coarsestM ** 2;
    let samplesDue = 0;
    for (let pixel = 0; pixel < mask.length; pixel++) {
      if (!mask[pixel]) continue;
      areaM2 += pixelM2;
      if (coverage.server[pixel] < 0) continue;
      if (coverage.rsrpDbm[pixel] >= targets.rsrpDbm + targets.marginDb) rsrpM2 += pixelM2;
      if (coverage.sinrDb[pixel] === -Infinity) continue;
      if (coverage.sinrDb[pixel] >= targets.sinrDb) sinrM2 += pixelM2;
      for (samplesDue += samplesPerPixel; samplesDue >= 1; samplesDue--) sinrsDb.push(coverage.sinrDb[pixel]);
    }
  }
  const medianSinrDb = sinrsDb.length > 0 ? quantileOfSorted(Float32Array.from(sinrsDb).sort(), 0.5) : null;
  return { areaM2, rsrpShare: rsrpM2 / (areaM2 || 1), sinrShare: sinrM2 / (areaM2 || 1), medianSinrDb };
}
