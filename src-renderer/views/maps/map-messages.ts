import type { Network } from '@shared/capacity/user-samples';
import type { RefinementProgress } from '@shared/coverage/coverage-mapper';
import type { LayerId } from '@shared/coverage/layers/layer';
import type { LinkBudget } from '@shared/coverage/predict';
import type { TargetResult } from '@shared/coverage/targets';
import type { ListPatch } from '@shared/editing/list-patch';
import type { Grid } from '@shared/geometry/grid';
import type { Point } from '@shared/geometry/point';
import type { Floor, Targets, Wall } from '@shared/model/schema';
import type { Scene } from '@shared/scene/building';

export interface MapRequest {
  /** Sent only when it has changed. The worker then discards its cached losses. */
  setup?: {
    /** The scene without its walls. */
    scene: Scene;
    /** [floor] the changes to the walls since the previous setup. */
    wallPatches: ListPatch<Wall>[];
    floor: number;
    grid: Grid;
  };
  network: Network;
  area: Pick<Floor, 'outline' | 'exclusions' | 'openings' | 'zones'>;
  targets: Targets;
  layer: LayerId;
  /** The point whose link budget is wanted, if any. */
  probe: Point | null;
  /** The buffer of an earlier reply, for the worker to reuse. */
  reusableBuffer: ArrayBuffer | null;
}

export interface MapReply {
  /** True for the one answer to each request. If the model has a refinement, a further reply follows for each refined cell. */
  isAnswer: boolean;
  /** The number of cells whose draft losses had to be computed for this reply. */
  recomputedCells: number;
  /** Null once the map is final. */
  refining: RefinementProgress | null;
  /** These arrays and `values` share one buffer. */
  coverage: { grid: Grid; rsrpDbm: Float32Array; sinrDb: Float32Array; server: Int16Array };
  layer: LayerId;
  values: Float32Array<ArrayBuffer>;
  targets: TargetResult[];
  shownCells: number[];
  picture: ImageBitmap;
  budget: LinkBudget | null;
}
