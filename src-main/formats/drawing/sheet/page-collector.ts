import { boxContains, longerSide, padBox, type Box } from '@shared/geometry/box';
import { clipped, closed, type Polyline } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import type { Findings } from '../../building/findings';
import { pastLimit } from '../../bytes/size-limits';
import { roleOf } from './layer-names';
import { checkPointCount, DAMAGED, hasValidCoordinates, SIMPLIFY_ADVICE, type Sheet } from './sheet';
import type { Label, Stroke } from './sheet';

export type Rgb = [red: number, green: number, blue: number];

/** A path as PDF and SVG paint it, in the sheet's units. */
interface Shape {
  lines: Polyline[];
  stroke: { colour: Rgb; width: number; dashed: boolean } | null;
  fill: Rgb | null;
  /** The file's own layer or group. */
  group: string | null;
  clip: Box;
}

/** A layer with more than this share of the shapes is split by pen, unless its name says what it holds. */
const CATCH_ALL_SHARE = 0.9;
/** The name of each 30° of hue. */
const HUES = 'red orange yellow green green cyan cyan blue blue purple magenta red'.split(' ');

function colourName([red, green, blue]: Rgb): string {
  const [min, max] = [Math.min(red, green, blue), Math.max(red, green, blue)];
  if (max - min < 40) return max < 80 ? 'black' : min > 245 ? 'white' : max > 190 ? 'light grey' : 'grey';
  const hueRad = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return `${min > 170 ? 'light ' : ''}${HUES[(Math.round((hueRad * 6) / Math.PI) + 12) % 12]}`;
}

/** Collects what is painted on a page, and sorts it into the file's own layers or, where there are none, by pen. */
export class PageCollector {
  private readonly labels: Label[] = [];
  private readonly shapes: { strokes: Omit<Stroke, 'layer'>[]; pen: string; group: string | null }[] = [];
  private points = 0;

  constructor(
    private readonly paperMetresPerUnit: number,
    readonly findings: Findings,
  ) {}

  paint({ lines, stroke, fill, group, clip }: Shape): void {
    if (lines.length === 0) return;
    if (!lines.every(hasValidCoordinates)) return this.findings.skip(...DAMAGED);
    if (!stroke && !(fill && lines.some((line) => line.length > 4)))
      return this.findings.skip('shapes', 'have neither a line nor a filled area');
    const pen = this.penName({ stroke, fill });
    if (pen === 'White fills' && !(group && roleOf(group) === 'wall'))
      return this.findings.skip('white fills', 'do not show on paper');
    // A wall may lie on the very edge of the page, give or take rounding.
    const visible = padBox(clip, Math.max(0, longerSide(clip)) * 1e-6);
    const parts = lines.flatMap((line) => clipped(stroke ? line : closed(line), visible));
    if (parts.length === 0) return this.findings.skip('shapes', 'lie outside the visible part of the page');
    const style = stroke?.dashed ? 'dashed' : 'solid';
    const width = stroke?.width || 0;
    this.shapes.push({ strokes: parts.map((line) => ({ line, width, style })), pen, group });
    for (const line of parts) this.points += line.length / 2;
    checkPointCount(this.points);
    if (this.shapes.length > LIMITS.drawingEntities)
      throw pastLimit('the drawing', LIMITS.drawingEntities, 'shapes', SIMPLIFY_ADVICE);
  }

  addLabel(label: Label, clip: Box): void {
    if (boxContains(clip, label.at)) this.labels.push(label);
    else this.findings.skip('labels', 'lie outside the visible part of the page');
    this.points += 4 + label.text.length / 8;
    checkPointCount(this.points);
  }

  /** The fields of the sheet that come from what was painted. */
  finish(): Omit<Sheet, 'format' | 'fileName' | 'page' | 'pages'> {
    const groups = Map.groupBy(this.shapes, ({ group }) => group);
    const roles = new Map([...groups.keys()].map((group) => [group, roleOf(group ?? '')]));
    const layerOf = (group: string | null, pen: string): string => {
      if (group === null) return pen;
      const share = (groups.get(group)?.length ?? 0) / this.shapes.length;
      if (share <= CATCH_ALL_SHARE || roles.get(group) !== 'unknown') return group;
      return groups.size > 1 ? `${group}: ${pen}` : pen;
    };
    const entities = new Map<string, number>();
    const strokes = this.shapes.flatMap(({ strokes, pen, group }) => {
      const layer = layerOf(group, pen);
      entities.set(layer, (entities.get(layer) ?? 0) + 1);
      return strokes.map((stroke) => ({ ...stroke, layer }));
    });
    const { labels, findings, paperMetresPerUnit } = this;
    return { strokes, labels, entities, findings, paperMetresPerUnit, declaredMetresPerUnit: null };
  }

  /** A layer name for a pen. It has no commas, because commas separate layers on the command line. */
  private penName({ stroke, fill }: Pick<Shape, 'stroke' | 'fill'>): string {
    const widthMm = Number(((stroke?.width ?? 0) * this.paperMetresPerUnit * 1000).toPrecision(2));
    const name = stroke
      ? `${colourName(stroke.colour)} ${stroke.dashed ? 'dashed ' : ''}${widthMm > 0 ? `lines ${widthMm} mm` : 'hairlines'}`
      : `${colourName(fill ?? [0, 0, 0])} fills`;
    return name[0].toUpperCase() + name.slice(1);
  }
}
