import { InputError } from '../../base/errors';
import { boundingBox } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { polygonContains } from '../../geometry/polygon';
import { hashText, randomStream, type Random } from '../../maths/random';
import { emptyAreas } from '../../model/queries';
import type { Scenario, Zone } from '../../model/schema';

export interface User {
  floor: number;
  /** The index of the user's zone on its floor. */
  zone: number;
  at: Point;
  /** Names the user's random streams. It is the same in every scenario that has the same zone. */
  key: string;
}

const MAX_TRIES = 100_000;

function pointIn(zone: Zone, empty: Point[][], random: Random): Point {
  const box = boundingBox(zone.polygon);
  for (let tries = 0; box && tries < MAX_TRIES; tries++) {
    const point: Point = [
      box.minX + random.uniform() * (box.maxX - box.minX),
      box.minY + random.uniform() * (box.maxY - box.minY),
    ];
    if (polygonContains(zone.polygon, point) && !empty.some((polygon) => polygonContains(polygon, point)))
      return point;
  }
  throw new InputError(`The zone "${zone.name}" has users but no area to put them in.`);
}

/** [floor][zone] a key from the zone's shape alone, so that its name, its id and the other zones do not move its users. */
function zoneKeys(scenario: Scenario): string[][] {
  return scenario.floors.map(({ zones }, floor) => {
    const seen = new Map<number, number>();
    return zones.map(({ polygon }) => {
      const shape = hashText(JSON.stringify(polygon));
      const repeat = seen.get(shape) ?? 0;
      seen.set(shape, repeat + 1);
      return `${floor}/${shape}/${repeat}`;
    });
  });
}

/** Two scenarios with the same key get the same users from the same seed. */
export function populationKey(scenario: Scenario): string {
  const keys = zoneKeys(scenario);
  const zones = scenario.floors.flatMap(({ zones }, f) =>
    zones.flatMap(({ users }, z) => (users > 0 ? `${keys[f][z]}:${users}` : [])),
  );
  const empty = scenario.floors.flatMap((floor, f) =>
    emptyAreas(floor).map((polygon) => `${f}/${hashText(JSON.stringify(polygon))}`),
  );
  return [...zones.sort(), ...empty.sort()].join(' ');
}

/** One drop's users, uniform over each zone. */
export function dropUsers(scenario: Scenario, seed: number, drop: number): User[] {
  const keys = zoneKeys(scenario);
  return scenario.floors.flatMap(({ zones }, floor) =>
    zones.flatMap((shape, zone) => {
      const empty = emptyAreas(scenario.floors[floor]);
      const random = randomStream(seed, drop, 'users', keys[floor][zone]);
      return Array.from({ length: shape.users }, (_, i) => ({
        floor,
        zone,
        at: pointIn(shape, empty, random),
        key: `${keys[floor][zone]}/${i}`,
      }));
    }),
  );
}
