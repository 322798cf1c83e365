import { NO_TASK, type Task } from '../../base/task';
import { linkedFloors, type LinkedFloor } from '../../coverage/linked-floors';
import { referencePowerDbm, subcarrierPowersMw } from '../../link/levels';
import type { Radio, Scenario } from '../../model/schema';
import { placedCells } from '../../scene/transmitters';

/** A cell within this many dB of the serving cell is a candidate for handover. The scenario's handover margin is used if it is wider. */
const NEIGHBOUR_WINDOW_DB = 6;
/** A smaller overlap is a stray pixel, and does not make two cells neighbours. */
const MIN_OVERLAP_M2 = 1;

/** How two cells affect each other. `a` < `b` are their indices in `placedCells`. */
export interface Relation {
  a: number;
  b: number;
  neighbours: boolean;
  /** The area where one cell serves and the other is within the neighbour window. */
  overlapM2: number;
  /**
   * The area that one cell serves, weighted by the other cell's level relative to the server's, and summed over both directions.
   * The relative level is capped at 1 and averaged over the server's carriers. Levels below the minimum RSRP do not count.
   */
  interferenceM2: number;
}

/** Adds up the overlap and interference between cells, floor by floor. */
class RelationTally {
  /** These three arrays are indexed by [server][other cell]. */
  private readonly overlapM2: Float64Array;
  private readonly interferenceM2: Float64Array;
  private readonly touches: Uint8Array;

  constructor(
    private readonly radio: Radio,
    private readonly cells: number,
  ) {
    this.overlapM2 = new Float64Array(cells * cells);
    this.interferenceM2 = new Float64Array(cells * cells);
    this.touches = new Uint8Array(cells * cells);
  }

  add(floor: LinkedFloor): void {
    this.addLevels(floor);
    this.addBorders(floor);
  }

  relations(): Relation[] {
    const { cells } = this;
    const relations: Relation[] = [];
    for (let a = 0; a < cells; a++) {
      for (let b = a + 1; b < cells; b++) {
        const [ab, ba] = [a * cells + b, b * cells + a];
        const overlapM2 = this.overlapM2[ab] + this.overlapM2[ba];
        const interferenceM2 = this.interferenceM2[ab] + this.interferenceM2[ba];
        const neighbours = overlapM2 >= MIN_OVERLAP_M2 || this.touches[ab] + this.touches[ba] > 0;
        if (neighbours || interferenceM2 > 0) relations.push({ a, b, neighbours, overlapM2, interferenceM2 });
      }
    }
    return relations;
  }

  private addLevels({ map: { coverage, mask }, links }: LinkedFloor): void {
    const { radio, cells } = this;
    const pixelM2 = coverage.grid.stepM ** 2;
    const windowDb = Math.max(NEIGHBOUR_WINDOW_DB, radio.handoverMarginDb);
    const powersMw = links.map(({ cell }) => subcarrierPowersMw(radio, cell));
    links.forEach(({ cell, lossDb, gain }, other) => {
      const referenceDbm = referencePowerDbm(radio, cell);
      // [server][carrier that the server uses] the other cell's power relative to the server's.
      const powerRatios = powersMw.map((own) =>
        own.flatMap((mw, m) => (mw > 0 ? powersMw[other][m] / mw : [])),
      );
      for (let pixel = 0; pixel < mask.length; pixel++) {
        const server = coverage.server[pixel];
        const levelDbm = referenceDbm - lossDb[pixel];
        if (!mask[pixel] || server < 0 || server === other || levelDbm < radio.unservedBelowDbm) continue;
        const pair = server * cells + other;
        if (levelDbm >= coverage.rsrpDbm[pixel] - windowDb) this.overlapM2[pair] += pixelM2;
        const gainRatio = gain[pixel] / links[server].gain[pixel];
        for (const ratio of powerRatios[server])
          this.interferenceM2[pair] +=
            (pixelM2 * Math.min(1, ratio * gainRatio)) / powerRatios[server].length;
      }
    });
  }

  /** At a heavy wall the server changes with no overlap, yet a user who walks through the door is handed over. */
  private addBorders({ map: { coverage, mask } }: LinkedFloor): void {
    const { server, grid } = coverage;
    const markBorder = (p: number, q: number): void => {
      if (mask[p] && mask[q] && server[p] >= 0 && server[q] >= 0)
        this.touches[server[p] * this.cells + server[q]] = 1;
    };
    for (let pixel = 0; pixel < mask.length; pixel++) {
      if (pixel % grid.columns > 0) markBorder(pixel, pixel - 1);
      if (pixel >= grid.columns) markBorder(pixel, pixel - grid.columns);
    }
  }
}

export function cellRelations(scenario: Scenario, task: Task = NO_TASK): Relation[] {
  const tally = new RelationTally(scenario.radio, placedCells(scenario).length);
  let done = 0;
  for (const floor of linkedFloors(scenario)) {
    task.checkpoint();
    tally.add(floor);
    task.report({ share: ++done / scenario.floors.length });
  }
  return tally.relations();
}

interface Neighbour {
  cell: number;
  overlapM2: number;
}

/** Returns each cell's neighbours, the largest overlap first. */
export function neighbourLists(cells: number, relations: readonly Relation[]): Neighbour[][] {
  const lists = Array.from({ length: cells }, (): Neighbour[] => []);
  for (const { a, b, neighbours, overlapM2 } of relations) {
    if (!neighbours) continue;
    lists[a].push({ cell: b, overlapM2 });
    lists[b].push({ cell: a, overlapM2 });
  }
  return lists.map((list) => list.sort((x, y) => y.overlapM2 - x.overlapM2));
}
