import type { Box } from '@shared/geometry/box';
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

/** Far more than any building has. Of a larger layer the rest stays in the backdrop. */
export const MAX_WALL_LINES = 400_000;

export function layersOf({ strokes, entities }: Sheet): Layer[] {
  const byLayer = Map.groupBy(strokes, ({ layer }) => layer);
  return [...entities]
    .map(([name, count]) => ({ name, role: roleOf(name), entities: count, strokes: byLayer.get(name) ?? [] }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function isMixed({ role }: Layer): boolean {
  return role !== 'wall' && role !== 'glazing' && role !== 'rooms';
}

/** Dashes mean overhead or hidden, unless the layer is one of walls or has nothing else. */
export function wallStrokes(layer: Layer): Stroke[] {
  const drawn = layer.strokes.filter(({ style }) => style !== 'annotation');
  const solid = drawn.filter(({ style }) => style === 'solid');
  return isMixed(layer) && solid.length > 0 ? solid : drawn;
}

/** How the sheet lies on the plan: a point is at (its own coordinates - origin) x metresPerUnit. */
export interface Placing {
  metresPerUnit: number;
  origin: [x: number, y: number];
  crop: Box | null;
}

export function onPlan(line: number[], { metresPerUnit, origin, crop }: Placing): number[][] {
  return (crop ? clipped(line, crop) : [line]).map((part) =>
    part.map((value, i) => (value - origin[i % 2]) * metresPerUnit),
  );
}

export function piecesOnPlan(strokes: readonly Stroke[], kind: WallKind, placing: Placing): Piece[] {
  const pieces: Piece[] = [];
  for (const { line, width } of strokes) {
    const widthM = Math.min(MAX_WALL_THICKNESS_M, width * placing.metresPerUnit);
    for (const part of onPlan(line, placing)) {
      for (const piece of piecesOf(part, kind, widthM))
        if (pieces.push(piece) > MAX_WALL_LINES) return pieces;
    }
  }
  return pieces;
}
