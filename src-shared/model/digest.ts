import { boxSize } from '../geometry/box';
import { distance, type Point } from '../geometry/point';
import { allCells, floorExtent, ownCells, totalUsers } from './queries';
import type { Scenario } from './schema';

export const THUMBNAIL_SIZE = [320, 200] as const;
const MAX_THUMBNAIL_WALLS = 600;

/** What the library shows of a scenario without opening it. */
export interface ScenarioDigest {
  floors: number;
  cells: number;
  users: number;
  /** The first floor, as SVG path data and points within `THUMBNAIL_SIZE`. */
  thumbnail: { outline: string; walls: string; cells: Point[] };
}

export function digestOf(scenario: Scenario): ScenarioDigest {
  const [floor] = scenario.floors;
  const box = floorExtent({ ...floor, picture: floor.outline.length > 0 ? undefined : floor.picture });
  const [widthM, heightM] = boxSize(box);
  const [width, height] = THUMBNAIL_SIZE;
  const scale = 0.88 * Math.min(width / (widthM || 1), height / (heightM || 1));
  const place = ([x, y]: Point): Point => [
    Math.round(width / 2 + (x - box.minX - widthM / 2) * scale),
    Math.round(height / 2 - (y - box.minY - heightM / 2) * scale),
  ];
  const path = (points: Point[]): string => (points.length > 0 ? `M${points.map(place).join('L')}` : '');
  const longest = floor.walls
    .toSorted((a, b) => distance(b.from, b.to) - distance(a.from, a.to))
    .slice(0, MAX_THUMBNAIL_WALLS);
  return {
    floors: scenario.floors.length,
    cells: allCells(scenario).length,
    users: totalUsers(scenario),
    thumbnail: {
      outline: path([...floor.outline, ...floor.outline.slice(0, 1)]),
      walls: [
        ...longest.map(({ from, to }) => [from, to]),
        ...floor.obstacles.slice(0, MAX_THUMBNAIL_WALLS).map(({ polygon }) => [...polygon, polygon[0]]),
      ]
        .map(path)
        .join(''),
      cells: ownCells(floor).map(({ at }) => place(at)),
    },
  };
}
