import { roundedTo } from '@shared/base/numbers';
import { boxContains, longerSide, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { lineLength, simplified, type Polyline } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import type { Linework } from '@shared/model/schema';
import type { Findings } from '../building/findings';
import { onPlan, type Placement } from './sheet/layers';
import type { Label, Sheet, Stroke } from './sheet/sheet';

/** This many points take about 3 MB of a scenario file, and are quick to draw. */
const MAX_BACKDROP_POINTS = 200_000;
const MAX_LABELS = 5000;
const MAX_OVERVIEW_POINTS = 30_000;
const OVERVIEW_SIDE_PX = 1500;
const BACKDROP_TOLERANCE_M = 0.002;
const [MIN_LABEL_M, MAX_LABEL_M] = [0.001, 1000];

/** The longest lines that fit into `maxPoints`, in the order drawn. */
function withinBudget(lines: Polyline[], maxPoints: number): Polyline[] {
  if (lines.reduce((sum, line) => sum + line.length / 2, 0) <= maxPoints) return lines;
  const lengths = lines.map(lineLength);
  const kept = new Uint8Array(lines.length);
  let remaining = maxPoints;
  for (const i of [...lines.keys()].sort((a, b) => lengths[b] - lengths[a])) {
    if (lines[i].length / 2 > remaining) continue;
    remaining -= lines[i].length / 2;
    kept[i] = 1;
  }
  return lines.filter((_, i) => kept[i]);
}

export function overviewOf(strokes: readonly Stroke[], extent: Box): Polyline[] {
  const pixel = longerSide(extent) / OVERVIEW_SIDE_PX;
  const decimals = Math.min(12, Math.ceil(-Math.log10(pixel / 4)));
  const lines = strokes.map(({ line }) => simplified(line, pixel / 2));
  return withinBudget(lines, MAX_OVERVIEW_POINTS).map((line) =>
    line.map((value) => roundedTo(value, Math.max(0, decimals))),
  );
}

function labelsOnPlan(
  labels: Label[],
  placement: Placement & { crop: Box },
  findings: Findings,
): Linework['labels'] {
  const { metresPerUnit, origin, crop } = placement;
  const written = labels.filter(({ text }) => text.trim() !== '');
  const inside = written.filter(({ at }) => boxContains(crop, at));
  findings.skip('labels', 'lie outside the crop', written.length - inside.length);
  findings.skip('labels', `are the smallest of more than ${MAX_LABELS}`, inside.length - MAX_LABELS);
  const kept =
    inside.length > MAX_LABELS ? inside.sort((a, b) => b.size - a.size).slice(0, MAX_LABELS) : inside;
  return kept.map(({ at, text, size }) => ({
    at: at.map((value, axis) => roundedTo((value - origin[axis]) * metresPerUnit, 3)) as Point,
    text: text.trim().slice(0, LIMITS.nameLength),
    sizeM: Math.min(MAX_LABEL_M, Math.max(MIN_LABEL_M, roundedTo(Math.abs(size) * metresPerUnit, 3) || 0)),
  }));
}

export function lineworkOf(
  { strokes, labels }: Pick<Sheet, 'strokes' | 'labels'>,
  placement: Placement & { crop: Box },
  findings: Findings,
): Linework {
  const placed = strokes
    .flatMap(({ line }) => onPlan(line, placement))
    .map((line) => simplified(line, BACKDROP_TOLERANCE_M).map((value) => roundedTo(value, 3)));
  const visible = placed.filter((line) => lineLength(line) > 0);
  findings.skip('backdrop lines', 'are under a millimetre long', placed.length - visible.length);
  const lines = withinBudget(visible, MAX_BACKDROP_POINTS);
  const dropped = visible.length - lines.length;
  findings.skip('backdrop lines', 'are the shortest of more than can be drawn quickly', dropped);
  return { lines, labels: labelsOnPlan(labels, placement, findings) };
}
