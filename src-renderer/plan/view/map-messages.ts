import type { Grid } from '@shared/geometry/grid';
import type { Site } from '@shared/radio/building';
import type { Coverage } from '@shared/radio/coverage';
import type { CoverageKpis } from '@shared/radio/coverage-kpis';
import type { MapLayer } from '@shared/radio/map-colours';
import type { Floor, Targets } from '@shared/scenario/schema';

export interface MapRequest {
  /** Sent only when it has changed; the worker then drops the losses that it has kept. */
  setting?: { site: Site; floor: number; grid: Grid };
  floors: Pick<Floor, 'cells'>[];
  area: Pick<Floor, 'outline' | 'exclusions' | 'openings'>;
  targets: Targets;
  layer: MapLayer;
}

export interface MapReply {
  coverage: Coverage;
  kpis: CoverageKpis;
  servingCells: number[];
  picture: ImageBitmap;
  recomputedCells: number;
}
