import { add, subtract, type Point } from '@shared/geometry/point';
import type { Crosshair } from '../../state/canvas/crosshair.svelte';
import { ACCENT, type Pen } from './pen';

const ARM_PX = 16;

export function drawCrosshair(pen: Pen, { at }: Crosshair): void {
  if (!at) return;
  const armM = ARM_PX / pen.pixelsPerM;
  const arms: Point[] = [
    [armM, 0],
    [0, armM],
  ];
  for (const style of [
    { colour: '#fff', widthPx: 4 },
    { colour: ACCENT, widthPx: 2 },
  ])
    for (const arm of arms) pen.line([subtract(at, arm), add(at, arm)], style);
}
