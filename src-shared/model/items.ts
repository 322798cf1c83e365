import type { Point } from '../geometry/point';
import type { ItemKind, Items } from './schema';

export const ITEM_INFO: Record<ItemKind, { name: string; idPrefix: string }> = {
  walls: { name: 'Wall', idPrefix: 'w' },
  cells: { name: 'Cell', idPrefix: 'c' },
  zones: { name: 'Zone', idPrefix: 'z' },
  obstacles: { name: 'Obstacle', idPrefix: 'o' },
  exclusions: { name: 'Excluded area', idPrefix: 'x' },
  openings: { name: 'Floor opening', idPrefix: 'h' },
  noMounts: { name: 'No-mount area', idPrefix: 'm' },
  notes: { name: 'Note', idPrefix: 'n' },
};

export const ITEM_KINDS = Object.keys(ITEM_INFO) as ItemKind[];
export const AREA_KINDS = ['zones', 'obstacles', 'exclusions', 'openings', 'noMounts'] as const;
export type AreaKind = (typeof AREA_KINDS)[number];
export type Item = Items[ItemKind];

export function itemPoints(item: Item): Point[] {
  return 'polygon' in item ? item.polygon : 'at' in item ? [item.at] : [item.from, item.to];
}

/** The item with each of its points put through `move`. */
export function withPoints<Moved extends Item>(
  item: Moved,
  move: (point: Point, index: number) => Point,
): Moved {
  if ('polygon' in item) return { ...item, polygon: item.polygon.map(move) };
  return 'at' in item
    ? { ...item, at: move(item.at, 0) }
    : { ...item, from: move(item.from, 0), to: move(item.to, 1) };
}
