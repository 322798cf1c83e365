import { range, sum } from 'd3-array';
import type { Task } from '../base/task';
import { boundingBox } from '../geometry/box';
import type { Point } from '../geometry/point';
import { polygonContains } from '../geometry/polygon';
import type { RateLinks } from '../link/downlink';
import { equipmentOf } from '../link/equipment';
import { gainsOf } from '../link/levels';
import { Noise } from '../maths/noise';
import { streamKey } from '../maths/random';
import { emptyAreas } from '../model/queries';
import type { Floor, Scenario, Zone } from '../model/schema';
import { batchDrawer } from '../propagation/path-loss';
import type { Building, Position } from '../scene/building';
import { type Transmitter, transmitters } from '../scene/transmitters';

/** What the traffic depends on, besides the building. */
export interface Network extends Pick<Scenario, 'radio' | 'cellTypes'> {
  floors: readonly Pick<Floor, 'cells' | 'zones' | 'exclusions' | 'openings'>[];
}

/** The samples of a network: at least `min`, or `perCell` for each cell, but no more than give `maxLinks` links. */
const SAMPLES = { min: 4000, perCell: 200, maxLinks: 2e6 };
const MIN_ZONE_SAMPLES = 64;
const MAX_USER_SAMPLES = 500;
/** A zone may fill as little as one part in this many of its box. */
const MAX_TRIES_PER_SAMPLE = 2000;
/** The steps of the R2 sequence, which spreads any number of points evenly over a square. */
const R2 = [0.7548776662466927, 0.5698402909980532];

/** The samples from `first` up to `end` stand for a zone's users. */
export interface SampledZone {
  floor: number;
  index: number;
  zone: Zone;
  first: number;
  end: number;
}

/** Fixed points that stand for all the places where users may be, each with its own draw of the shadowing. */
export interface UserSamples {
  zones: SampledZone[];
  /** [sample] the number of users that it stands for. */
  users: Float64Array;
  /** [cell] our own cells, and then the external ones. */
  links: RateLinks[];
}

function spreadOver({ polygon }: Zone, empty: Point[][], count: number): Point[] {
  const box = boundingBox(polygon);
  const points: Point[] = [];
  for (
    let i = 0;
    box && points.length < count && i < MAX_TRIES_PER_SAMPLE * (points.length + MIN_ZONE_SAMPLES);
    i++
  ) {
    const point: Point = [
      box.minX + ((0.5 + i * R2[0]) % 1) * (box.maxX - box.minX),
      box.minY + ((0.5 + i * R2[1]) % 1) * (box.maxY - box.minY),
    ];
    if (polygonContains(polygon, point) && !empty.some((area) => polygonContains(area, point)))
      points.push(point);
  }
  return points;
}

/**
 * [source][sample] two random numbers for each link: a normal one for its shadowing, and a uniform one for its line of sight.
 * A sample's nearest cell gets its first draw, and so on. So neither ids nor order matter, and a small move changes few links.
 */
function linkDraws(
  sources: readonly Transmitter[],
  receivers: readonly Position[],
): Record<'normals' | 'uniforms', Float64Array[]> {
  const [normals, uniforms] = range(2).map(() => sources.map(() => new Float64Array(receivers.length)));
  const streams = sources.map((_, rank) => new Noise(streamKey('capacity'), streamKey(rank)));
  const order = range(sources.length);
  const squaresM2 = new Float64Array(sources.length);
  receivers.forEach(({ x, y, z }, sample) => {
    sources.forEach(
      ({ position: at }, source) => (squaresM2[source] = (at.x - x) ** 2 + (at.y - y) ** 2 + (at.z - z) ** 2),
    );
    order.sort((a, b) => squaresM2[a] - squaresM2[b] || a - b);
    order.forEach((source, rank) => {
      streams[rank].fill(normals[source], sample, sample + 1, 1);
      uniforms[source][sample] = streams[rank].uniform();
    });
  });
  return { normals, uniforms };
}

/** The same network always gives the same samples. A zone with no room for its users gets none. */
export function sampleUsers(network: Network, building: Building, task: Task): UserSamples {
  const sources = transmitters(building, network.floors);
  const wanted = Math.min(
    Math.max(SAMPLES.min, SAMPLES.perCell * sources.length),
    SAMPLES.maxLinks / sources.length,
  );
  const totalUsers = sum(network.floors, ({ zones }) => sum(zones, ({ users }) => users));
  const perUser = Math.min(MAX_USER_SAMPLES, wanted / totalUsers);

  const zones: SampledZone[] = [];
  let count = 0;
  const receivers = network.floors.map((each, floor) =>
    each.zones.flatMap((zone, index) => {
      if (zone.users === 0) return [];
      task.checkpoint();
      const points = spreadOver(zone, emptyAreas(each), Math.max(MIN_ZONE_SAMPLES, perUser * zone.users));
      if (points.length > 0) zones.push({ floor, index, zone, first: count, end: (count += points.length) });
      return points.map((at) => building.position(floor, at));
    }),
  );
  const users = new Float64Array(count);
  for (const { zone, first, end } of zones) users.fill(zone.users / (end - first), first, end);

  const { normals, uniforms } = linkDraws(sources, receivers.flat());
  const drawers = receivers.map((onFloor) => (onFloor.length > 0 ? batchDrawer(building, onFloor) : null));
  const links = sources.map((source, index): RateLinks => {
    const [lossesDb, sight] = [normals[index], new Uint8Array(count)];
    let first = 0;
    drawers.forEach((draw, floor) => {
      task.checkpoint();
      const [from, to] = [first, (first += receivers[floor].length)];
      const batch = { lossesDb: lossesDb.subarray(from, to), lineOfSight: sight.subarray(from, to) };
      draw?.(source, { ...batch, maxLossDb: Infinity, uniform: (i) => uniforms[index][from + i] }, task);
    });
    const { cell } = source;
    return { cell, equipment: equipmentOf(network, cell), gain: gainsOf(Float32Array.from(lossesDb)), sight };
  });
  return { zones, users, links };
}
