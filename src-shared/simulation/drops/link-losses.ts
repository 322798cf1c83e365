import type { Task } from '../../base/task';
import { Noise } from '../../maths/noise';
import { streamKey, type StreamKey } from '../../maths/random';
import { batchDrawer } from '../../propagation/path-loss';
import type { Building } from '../../scene/building';
import type { Transmitter } from '../../scene/transmitters';
import { correlateFields } from './shadowing';
import type { User } from './users';

/** [source][user] the losses of one drop, including shadowing. */
interface LinkLosses {
  lossesDb: Float64Array[];
  lineOfSight: Uint8Array[];
}

interface LinkDraw {
  building: Building;
  sources: readonly Transmitter[];
  /** [source] a loss above this value may be given as Infinity. */
  maxLossesDb: readonly number[];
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
    // Users are sorted by key, so that the order of the zones does not change the result.
    const onFloor = users
      .flatMap((user, k) => (user.floor === floor ? k : []))
      .sort((a, b) => (users[a].key < users[b].key ? -1 : 1));
    if (onFloor.length === 0) return;
    const points = onFloor.map((k) => users[k].at);
    const fields = normalFields(shadowKeys, streamKey(floor), onFloor.length);
    correlateFields(fields, points, radio.decorrelationM, task);
    const receivers = points.map((at) => building.position(floor, at));
    const drawBatch = batchDrawer(building, receivers);
    const lineOfSight = new Uint8Array(onFloor.length);
    sources.forEach((source, c) => {
      task.checkpoint();
      const lossesDb = fields[c];
      const uniform = (i: number): number => new Noise(sightKeys[c], userKeys[onFloor[i]]).uniform();
      drawBatch(source, { lossesDb, lineOfSight, maxLossDb: draw.maxLossesDb[c], uniform }, task);
      for (let i = 0; i < onFloor.length; i++) {
        all.lossesDb[c][onFloor[i]] = lossesDb[i];
        all.lineOfSight[c][onFloor[i]] = lineOfSight[i];
      }
    });
  });
  return all;
}

/** [source][user] independent standard normal numbers. */
function normalFields(sourceKeys: readonly StreamKey[], floorKey: StreamKey, users: number): Float64Array[] {
  const normals = new Float64Array(sourceKeys.length * users);
  return sourceKeys.map((key, c) => {
    new Noise(key, floorKey).fill(normals, c * users, (c + 1) * users, 1);
    return normals.subarray(c * users, (c + 1) * users);
  });
}
