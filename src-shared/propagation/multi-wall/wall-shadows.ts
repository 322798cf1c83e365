import { boxCorners } from '../../geometry/box';
import { gridBox, pixelCentre, type Grid } from '../../geometry/grid';
import { TOUCH_M, type Building, type Spot, type WallSet } from '../../scene/building';
import { WallFan } from '../../scene/wall-fan';
import { JointShadows } from './joint-shadows';
import { ShadowSheet } from './shadow-sheet';

/**
 * The wall loss from one source to every pixel of a floor, equal to `Building.wallsCrossed` at each. Every wall casts
 * a convex shadow. Adding its loss to a difference array per row costs walls x rows, not walls x pixels.
 */
export class WallShadows {
  private readonly sheet: ShadowSheet;
  private readonly casters = new Map<WallSet, JointShadows>();

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    private readonly grid: Grid,
  ) {
    this.sheet = new ShadowSheet(grid);
  }

  cast(source: Spot, outDb: Float32Array): void {
    const { building, floor, grid, sheet } = this;
    const riseM = building.spot(floor, [0, 0]).z - source.z;
    const reachM = Math.max(
      ...boxCorners(gridBox(grid)).map(([x, y]) => Math.hypot(x - source.x, y - source.y)),
    );
    for (const walls of building.wallsBetween(source.floor, floor))
      this.casterOf(walls).cast({ source, riseM, reachM, grid, sheet });
    const fan = new WallFan(building, source);
    sheet.drain(outDb, (pixel) => fan.lossDb(building.spot(floor, pixelCentre(grid, pixel))));
  }

  private casterOf(walls: WallSet): JointShadows {
    const caster = this.casters.get(walls) ?? new JointShadows(walls, this.floorsAreStacked());
    this.casters.set(walls, caster);
    return caster;
  }

  private floorsAreStacked(): boolean {
    return this.building.floors
      .toSorted((a, b) => a.elevationM - b.elevationM)
      .every(
        ({ elevationM, heightM }, i, floors) =>
          elevationM + heightM < (floors.at(i + 1)?.elevationM ?? Infinity) + TOUCH_M,
      );
  }
}
