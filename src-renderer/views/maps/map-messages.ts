import type { RefinementProgress } from '@shared/coverage/coverage';
import type { LayerId } from '@shared/coverage/layers/layer';
import type { LinkBudget } from '@shared/coverage/predict';
import type { TargetResult } from '@shared/coverage/targets';
import type { ListPatch } from '@shared/editing/list-patch';
import type { Grid } from '@shared/geometry/grid';
import type { Point } from '@shared/geometry/point';
import type { Floor, Targets, Wall } from '@shared/model/schema';
import type { Scene } from '@shared/scene/building';

export interface MapRequest {
  /** Sent only when it has changed; the worker then drops the losses that it has kept. */
  setting?: {
    /** Without its walls. */
    site: Scene;
    /** [floor] from the walls of the last setting to those of this one. */
    wallPatches: ListPatch<Wall>[];
    floor: number;
    grid: Grid;
  };
  floors: Pick<Floor, 'cells'>[];
  area: Pick<Floor, 'outline' | 'exclusions' | 'openings' | 'zones'>;
  targets: Targets;
  layer: LayerId;
  /** A point to explain. */
  probe: Point | null;
  /** That of an earlier reply, to be filled again. */
  spare: ArrayBuffer | null;
}

export interface MapReply {
  /** Each request gets one answer. Under dominant path, a better map follows for each cell that is refined. */
  answers: boolean;
  /** How many cells' multi-wall losses had to be worked out for it. */
  recomputedCells: number;
  /** Null once the map is final. */
  refining: RefinementProgress | null;
  /** These arrays and `values` lie in one buffer. */
  coverage: { grid: Grid; rsrpDbm: Float32Array; sinrDb: Float32Array; server: Int16Array };
  layer: LayerId;
  values: Float32Array<ArrayBuffer>;
  targets: TargetResult[];
  shownCells: number[];
  picture: ImageBitmap;
  budget: LinkBudget | null;
}
