import type { Grid } from '@shared/geometry/grid';
import { referencePowerDbm } from '@shared/link/levels';
import type { Scenario } from '@shared/model/schema';
import { referenceLossDb } from '@shared/propagation/common/link-loss';
import { Building } from '@shared/scene/building';
import { transmitters } from '@shared/scene/transmitters';
import { TOUCH_M } from '@shared/scene/wall-set';

const STRIDE = 7;
/** Where the product of the ends' distances from a line passes this, both are clear of it on one side. */
const CLEAR_M2 = 1000 * TOUCH_M;
const jointsAtM = new Float64Array(1000);
const jointsDb = new Float64Array(1000);

/** `walls` is [wall][ax, ay, bx, by, loss, bottom, top], relative to the cell. Most walls cost one branch. */
function wallsDb(walls: Float64Array, dx: number, dy: number, dz: number): number {
  const lengthM = Math.sqrt(dx * dx + dy * dy);
  const ux = dx / lengthM;
  const uy = dy / lengthM;
  let sumDb = 0;
  let joints = 0;
  for (let at = 0; at < walls.length; at += STRIDE) {
    const sideA = ux * walls[at + 1] - uy * walls[at];
    const sideB = ux * walls[at + 3] - uy * walls[at + 2];
    if (sideA * sideB > CLEAR_M2) continue;
    const touchesA = Math.abs(sideA) <= TOUCH_M;
    const touchesB = Math.abs(sideB) <= TOUCH_M;
    if (touchesA ? touchesB : !touchesB && sideA * sideB > 0) continue;
    const share = touchesA ? 0 : touchesB ? 1 : sideA / (sideA - sideB);
    const alongM =
      (1 - share) * (ux * walls[at] + uy * walls[at + 1]) + share * (ux * walls[at + 2] + uy * walls[at + 3]);
    if (alongM <= TOUCH_M || alongM >= lengthM - TOUCH_M) continue;
    const z = (dz * alongM) / lengthM;
    if (z < walls[at + 5] - TOUCH_M || z > walls[at + 6] + TOUCH_M) continue;
    if (!touchesA && !touchesB) {
      sumDb += walls[at + 4];
      continue;
    }
    let joint = 0;
    while (joint < joints && Math.abs(jointsAtM[joint] - alongM) > TOUCH_M) joint++;
    if (joint === joints) jointsDb[joints++] = 0;
    jointsAtM[joint] = alongM;
    jointsDb[joint] = Math.max(jointsDb[joint], walls[at + 4]);
  }
  for (let joint = 0; joint < joints; joint++) sumDb += jointsDb[joint];
  return sumDb;
}

/** The baseline: [pixel] RSRP by testing every wall for every pixel and cell, on each `rowStep`th row. */
export function rsrpByEveryWall(
  scenario: Scenario,
  floor: number,
  grid: Grid,
  rowStep: number,
): Float64Array {
  const building = new Building(scenario);
  const { radio } = scenario;
  const { minX, minY, stepM, columns, rows } = grid;
  const rsrpDbm = new Float64Array(rows * columns).fill(-Infinity);
  for (const { cell, position, gainDbi } of transmitters(building, scenario.floors)) {
    const walls = Float64Array.from(
      building
        .wallsBetween(position.floor, floor)
        .flatMap(({ ends, lossDb, bottomM, topM }) =>
          [...lossDb].flatMap((each, w) => [
            ...ends.slice(4 * w, 4 * w + 4).map((metres, i) => metres - (i % 2 ? position.y : position.x)),
            each,
            bottomM - position.z,
            topM[w] - position.z,
          ]),
        ),
    );
    const slabsDb = building.slabsBetween(position, floor).reduce((sum, { lossDb }) => sum + lossDb, 0);
    const levelDbm = referencePowerDbm(radio, cell) - referenceLossDb(radio) - slabsDb;
    const dz = building.userZ(floor) - position.z;
    for (let row = 0; row < rows; row += rowStep) {
      const dy = minY + (row + 0.5) * stepM - position.y;
      for (let column = 0, pixel = row * columns; column < columns; column++, pixel++) {
        const dx = minX + (column + 0.5) * stepM - position.x;
        const spreadDb = 5 * radio.pathLossExponent * Math.log10(Math.max(1, dx * dx + dy * dy + dz * dz));
        const dbm = levelDbm - spreadDb - wallsDb(walls, dx, dy, dz) + gainDbi(dx, dy, dz);
        if (dbm > rsrpDbm[pixel]) rsrpDbm[pixel] = dbm;
      }
    }
  }
  return rsrpDbm;
}
