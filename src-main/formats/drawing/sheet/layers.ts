import type { Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { clipped } from '@shared/geometry/polyline';
import { piecesOf, type Piece, type WallKind } from '../../../walls/segments/piece';
import { MAX_WALL_THICKNESS_M } from '../../../walls/vector/clean-up';
import { roleOf, type Role } from './layer-names';
import type { Sheet, Stroke } from './sheet';

export interface Layer {
  name: string;
  role: Role;
  entities: number;
  strokes: Stroke[];
}

/** Far more lines than any building has. Lines beyond this number do not become walls. */
export const MAX_WALL_LINES = 400_000;

export function layersOf({ strokes, entities }: Sheet): Layer[] {
  const byLayer = Map.groupBy(strokes, ({ layer }) => layer);
  return [...entities]
    .map(([name, count]) => ({ name, role: roleOf(name), entities: count, strokes: byLayer.get(name) ?? [] }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Whether the layer may hold other things than walls, going by its name. */
export function isMixed({ role }: Layer): boolean {
  return role !== 'wall' && role !== 'glazing' && role !== 'rooms';
}

/** The strokes that may be walls. Dashed lines count only on a wall layer, or on a layer with no solid lines. */
export function wallStrokes(layer: Layer): Stroke[] {
  const drawn = layer.strokes.filter(({ style }) => style !== 'annotation');
  const solid = drawn.filter(({ style }) => style === 'solid');
  return isMixed(layer) && solid.length > 0 ? solid : drawn;
}

/** How the sheet maps to the plan: a point on the plan is (point on the sheet - origin) × metresPerUnit. */
export interface Placement {
  metresPerUnit: number;
  origin: Point;
  crop: Box | null;
}

export function onPlan(line: number[], { metresPerUnit, origin, crop }: Placement): number[][] {
  return (crop ? clipped(line, crop) : [line]).map((part) =>
    part.map((value, i) => (value - origin[i % 2]) * metresPerUnit),
  );
}

export function piecesOnPlan(strokes: readonly Stroke[], kind: WallKind, placement: Placement): Piece[] {
  const pieces: Piece[] = [];
  for (const { line, width } of strokes) {
    const widthM = Math.min(MAX_WALL_THICKNESS_M, width * placement.metresPerUnit);
    for (const part of onPlan(line, placement)) {
      for (const piece of piecesOf(part, kind, widthM))
        if (pieces.push(piece) > MAX_WALL_LINES) return pieces;
    }
  }
  return pieces;
}
