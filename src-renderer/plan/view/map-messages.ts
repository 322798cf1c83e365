import type { Grid } from '@shared/geometry/grid';
import type { Point } from '@shared/geometry/point';
import type { Site } from '@shared/radio/building';
import type { Coverage } from '@shared/radio/coverage';
import type { MapLayer } from '@shared/radio/map-layers';
import type { LinkBudget } from '@shared/radio/predict';
import type { TargetResult } from '@shared/radio/targets';
import type { Floor, Targets } from '@shared/scenario/schema';

export interface MapRequest {
  /** Sent only when it has changed; the worker then drops the losses that it has kept. */
  setting?: { site: Site; floor: number; grid: Grid };
  floors: Pick<Floor, 'cells'>[];
  area: Pick<Floor, 'outline' | 'exclusions' | 'openings' | 'zones'>;
  targets: Targets;
  layer: MapLayer;
  /** A point to explain. */
  probe: Point | null;
}

export interface MapReply {
  coverage: Pick<Coverage, 'grid' | 'rsrpDbm' | 'sinrDb' | 'server'>;
  layer: MapLayer;
  values: ArrayLike<number>;
  targets: TargetResult[];
  shownCells: number[];
  picture: ImageBitmap;
  budget: LinkBudget | null;
}
