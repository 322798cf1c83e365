import { pairs } from 'd3-array';
import { boxCorners } from '../../geometry/box';
import { gridBox, pixelCentre, type Grid } from '../../geometry/grid';
import { logInPlace } from '../../maths/fast-maths';
import type { Building, Position } from '../../scene/building';
import { addObstacleShadow } from '../../scene/obstacles';
import { startFor, type Transmitter } from '../../scene/transmitters';
import { WallFan } from '../../scene/wall-fan';
import { TOUCH_M, type WallSet } from '../../scene/wall-set';
import { referenceLossDb } from '../common/link-loss';
import type { ModelRaster } from '../common/model';
import { addDistanceLosses } from '../common/raster-rows';
import { JointShadows } from './joint-shadows';
import { dbPerLogSquare } from './route-loss';
import { ShadowBuffer } from './shadow-buffer';

/** The natural logarithm of each pixel's squared distance, where distances under 1 m count as 1 m. */
function fillLogSquares(values: Float64Array, dxM: Float64Array, dyM: number, riseM: number): void {
  const toRowM2 = dyM * dyM + riseM * riseM;
  for (let column = 0; column < dxM.length; column++) {
    const squareM2 = dxM[column] * dxM[column] + toRowM2;
    values[column] = squareM2 > 1 ? squareM2 : 1;
  }
  logInPlace(values);
}

/**
 * The multi-wall loss from a source to every pixel of a floor. Each wall casts a convex shadow: the pixels whose lines cross it.
 * Adding its loss to a difference array per row costs walls x rows, where tracing every line would cost walls x pixels.
 */
export class MultiWallRaster implements ModelRaster {
  private readonly buffer: ShadowBuffer;
  private readonly casters = new Map<WallSet, JointShadows>();

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    private readonly grid: Grid,
  ) {
    this.buffer = new ShadowBuffer(grid);
  }

  fill(source: Transmitter, lossDb: Float32Array): void {
    const { building, floor, grid } = this;
    this.fillObstruction(startFor(building, source, floor), lossDb);
    const law = {
      fixedDb: referenceLossDb(building.radio),
      dbPerUnit: dbPerLogSquare(building.radio),
      fillRow: fillLogSquares,
    };
    addDistanceLosses(building, floor, grid, source, law, lossDb);
  }

  /** Overwrites every pixel with the loss of the walls and obstacles between the source and that pixel. */
  fillObstruction(source: Position, lossDb: Float32Array): void {
    const { building, floor, grid, buffer } = this;
    const userZ = building.userZ(floor);
    const corners = boxCorners(gridBox(grid));
    const reachM = Math.max(...corners.map(([x, y]) => Math.hypot(x - source.x, y - source.y)));
    for (const walls of building.wallsBetween(source.floor, floor))
      this.casterOf(walls).cast({ source, riseM: userZ - source.z, reachM, grid, buffer });
    const fan = new WallFan(building, source);
    buffer.flush(lossDb, (pixel) => fan.lossDb(building.position(floor, pixelCentre(grid, pixel))));
    for (const obstacle of building.obstaclesBetween(source.floor, floor))
      addObstacleShadow(obstacle, source, userZ, grid, lossDb);
  }

  private casterOf(walls: WallSet): JointShadows {
    const caster = this.casters.get(walls) ?? new JointShadows(walls, this.floorsAreStacked());
    this.casters.set(walls, caster);
    return caster;
  }

  /** Whether every floor ends below the next one, so that no two floors overlap in height. */
  private floorsAreStacked(): boolean {
    const floors = this.building.floors.toSorted((a, b) => a.elevationM - b.elevationM);
    return pairs(floors).every(
      ([below, above]) => below.elevationM + below.heightM < above.elevationM + TOUCH_M,
    );
  }
}
