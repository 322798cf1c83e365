import type { Task } from '../../base/task';
import { Noise } from '../../maths/noise';
import { streamKey, type StreamKey } from '../../maths/random';
import { takesRoutes } from '../../propagation/dominant-path/dominant-path';
import { ReceiverBatch } from '../../propagation/multi-wall/receiver-batch';
import { addStraightLosses } from '../../propagation/multi-wall/straight-losses';
import { drawLoss } from '../../propagation/path-loss';
import { statisticalModel } from '../../propagation/statistical/statistical-models';
import type { Building } from '../../scene/building';
import type { Transmitter } from '../../scene/transmitters';
import { correlateFields } from './shadowing';
import type { User } from './users';

/** [source][user] of one drop, shadowing included. */
export interface LinkLosses {
  lossesDb: Float64Array[];
  lineOfSight: Uint8Array[];
}

export interface LinkDraw {
  building: Building;
  sources: readonly Transmitter[];
  /** [source] a loss above this is only known to be above it. */
  mostLossesDb: readonly number[];
  users: readonly User[];
  /** [user] */
  userKeys: readonly StreamKey[];
  seed: number;
  index: number;
  task: Task;
}

/** Shadowing is correlated across a floor's users and independent between cells. */
export function drawLinkLosses(draw: LinkDraw): LinkLosses {
  const { building, sources, users, userKeys, seed, index, task } = draw;
  const { radio } = building;
  const all = {
    lossesDb: sources.map(() => new Float64Array(users.length)),
    lineOfSight: sources.map(() => new Uint8Array(users.length)),
  };
  const shadowKeys = sources.map(({ cell }) => streamKey(seed, index, 'shadowing', cell.id));
  building.floors.forEach((_, floor) => {
    // In the order of their keys, so that the order of the zones does not matter.
    const here = users
      .flatMap((user, k) => (user.floor === floor ? k : []))
      .sort((a, b) => (users[a].key < users[b].key ? -1 : 1));
    if (here.length === 0) return;
    const points = here.map((k) => users[k].at);
    const fields = normalFields(shadowKeys, streamKey(floor), here.length);
    correlateFields(fields, points, radio.decorrelationM, task);
    const crowd = new ReceiverBatch(
      building,
      points.map((at) => building.spot(floor, at)),
    );
    const lineOfSight = new Uint8Array(here.length);
    sources.forEach((source, c) => {
      task.checkpoint();
      // Each number of the field becomes its link's loss.
      const lossesDb = fields[c];
      if (statisticalModel(radio) || takesRoutes(building, source, floor)) {
        const sightKey = streamKey(seed, index, 'sight', source.cell.id);
        crowd.spots.forEach((spot, i) => {
          task.checkpoint();
          const drawn = drawLoss(building, source, spot, () =>
            new Noise(sightKey, userKeys[here[i]]).uniform(),
          );
          lossesDb[i] = drawn.lossDb + drawn.shadowingDb * lossesDb[i];
          lineOfSight[i] = +drawn.lineOfSight;
        });
      } else {
        for (let i = 0; i < here.length; i++) lossesDb[i] *= radio.shadowingDb;
        addStraightLosses(building, source, crowd, { lossesDb, lineOfSight }, draw.mostLossesDb[c]);
      }
      for (let i = 0; i < here.length; i++) {
        all.lossesDb[c][here[i]] = lossesDb[i];
        all.lineOfSight[c][here[i]] = lineOfSight[i];
      }
    });
  });
  return all;
}

/** [source][user] */
function normalFields(sourceKeys: readonly StreamKey[], floorKey: StreamKey, users: number): Float64Array[] {
  const normals = new Float64Array(sourceKeys.length * users);
  return sourceKeys.map((key, c) => {
    new Noise(key, floorKey).fill(normals, c * users, (c + 1) * users, 1);
    return normals.subarray(c * users, (c + 1) * users);
  });
}
