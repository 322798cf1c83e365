import type { Task } from '../../base/task';
import { Noise } from '../../maths/noise';
import { streamKey, type StreamKey } from '../../maths/random';
import { batchDrawer } from '../../propagation/path-loss';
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
  const sightKeys = sources.map(({ cell }) => streamKey(seed, index, 'sight', cell.id));
  building.floors.forEach((_, floor) => {
    // In the order of their keys, so that the order of the zones does not matter.
    const here = users
      .flatMap((user, k) => (user.floor === floor ? k : []))
      .sort((a, b) => (users[a].key < users[b].key ? -1 : 1));
    if (here.length === 0) return;
    const points = here.map((k) => users[k].at);
    const fields = normalFields(shadowKeys, streamKey(floor), here.length);
    correlateFields(fields, points, radio.decorrelationM, task);
    const drawBatch = batchDrawer(
      building,
      points.map((at) => building.spot(floor, at)),
    );
    const lineOfSight = new Uint8Array(here.length);
    sources.forEach((source, c) => {
      task.checkpoint();
      const lossesDb = fields[c];
      const uniform = (i: number): number => new Noise(sightKeys[c], userKeys[here[i]]).uniform();
      drawBatch(source, { lossesDb, lineOfSight, maxLossDb: draw.mostLossesDb[c], uniform }, task);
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
