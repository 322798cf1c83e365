import { compose, meanScale, type Affine } from '@shared/geometry/affine';
import { boxCorners, intersectBoxes, type Box } from '@shared/geometry/box';
import { PathBuilder } from '@shared/geometry/curves';
import { boxOfLines, linePoints, transformed, type Polyline } from '@shared/geometry/polyline';
import type { PageCollector, Rgb } from '../drawing/sheet/page-collector';
import { HIDDEN } from '../drawing/sheet/sheet';
import type { Pixels } from './scan';

interface State {
  toSheet: Affine;
  clip: Box;
  width: number;
  dashed: boolean;
  strokeColour: Rgb | null;
  fillColour: Rgb | null;
  strokeAlpha: number;
  fillAlpha: number;
}

/** A section of marked content. If it is a layer, it has a name and may be switched off. */
export interface Mark {
  name: string | null;
  visible: boolean;
}

export interface PlacedImage {
  /** The pixels, or the id under which pdf.js delivers them. */
  source: string | Pixels;
  /** The transform from the unit square, whose top is the image's first row. */
  toSheet: Affine;
}

const NO_MARK: Mark = { name: null, visible: true };
const PATTERN_GREY: Rgb = [128, 128, 128];
/** pdf.js packs a path as codes, each followed by this many numbers: move, line, cubic, quadratic and close. */
const NUMBERS_BY_CODE = [2, 2, 6, 4, 0];

function linesOf(packed: ArrayLike<number>): Polyline[] {
  const path = new PathBuilder();
  const values = Array.from(packed);
  for (let at = 0; at < values.length;) {
    const code = values[at++];
    const points = linePoints(values.slice(at, (at += NUMBERS_BY_CODE[code] ?? values.length)));
    if (points.length === 0) path.close();
    else if (code === 0) path.moveTo(...points[0]);
    else path.drawTo(points);
  }
  return path.lines;
}

function rgbOf(hex: unknown): Rgb {
  const value = parseInt(String(hex).slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

function affineOf(values: unknown): Affine {
  return Array.from(values as ArrayLike<number>) as Affine;
}

/** Follows a page's operators, as pdf.js lists them, and passes what they would paint to the collector. */
export class Painter {
  readonly images: PlacedImage[] = [];
  private state: State;
  private readonly saved: State[] = [];
  private readonly marks: Mark[] = [];
  private clipsNext = false;
  private maskDepth = 0;

  constructor(
    private readonly collector: PageCollector,
    page: Pick<State, 'toSheet' | 'clip'>,
    private readonly operatorNames: Map<number, string>,
    private readonly markOf: (properties: unknown) => Mark,
  ) {
    const black: Rgb = [0, 0, 0];
    const paints = { strokeColour: black, fillColour: black, strokeAlpha: 1, fillAlpha: 1 };
    this.state = { ...page, ...paints, width: 1, dashed: false };
  }

  run(code: number, args: unknown[]): void {
    const name = this.operatorNames.get(code) ?? '';
    if (name === 'constructPath') this.path(this.operatorNames.get(args[0] as number) ?? '', args[1]);
    else if (name.startsWith('set')) this.setPen(name, args[0]);
    else if (/^paint.*Image/.test(name)) this.image(name, args);
    else if (name === 'shadingFill') this.collector.findings.skip('shadings', 'are fills, not walls');
    else this.structure(name, args);
  }

  private structure(name: string, args: unknown[]): void {
    switch (name) {
      case 'save':
        this.saved.push({ ...this.state });
        break;
      case 'restore':
      case 'paintFormXObjectEnd':
        this.state = this.saved.pop() ?? this.state;
        break;
      case 'transform':
        this.state.toSheet = compose(this.state.toSheet, affineOf(args));
        break;
      case 'paintFormXObjectBegin':
        this.saved.push({ ...this.state });
        if (args[0]) this.structure('transform', args[0] as unknown[]);
        if (args[1]) {
          const [minX, minY, maxX, maxY] = args[1] as number[];
          this.clipTo([transformed(this.state.toSheet, boxCorners({ minX, minY, maxX, maxY }).flat())]);
        }
        break;
      case 'beginGroup':
      case 'endGroup':
        // What is drawn for a soft mask is not on the page.
        if ((args[0] as { smask?: unknown }).smask) this.maskDepth += name === 'beginGroup' ? 1 : -1;
        break;
      case 'clip':
      case 'eoClip':
        this.clipsNext = true;
        break;
      case 'beginMarkedContent':
      case 'beginMarkedContentProps':
        this.marks.push(this.innerMark(args[0] === 'OC' ? this.markOf(args[1]) : NO_MARK));
        break;
      case 'endMarkedContent':
        this.marks.pop();
    }
  }

  private innerMark({ name, visible }: Mark): Mark {
    return { name: name ?? this.mark.name, visible: visible && this.mark.visible };
  }

  private get mark(): Mark {
    return this.marks.at(-1) ?? NO_MARK;
  }

  private setPen(name: string, value: unknown): void {
    const { state } = this;
    const colour = name.startsWith('setStroke') ? 'strokeColour' : 'fillColour';
    if (name === 'setLineWidth' || name === 'LW') state.width = Math.abs(Number(value));
    else if (name === 'setDash')
      state.dashed =
        (value as number[]).some((length, i) => length > 0 && i % 2 === 1) ||
        (value as number[]).length === 1;
    else if (name === 'D') this.setPen('setDash', (value as unknown[])[0]);
    else if (name === 'CA') state.strokeAlpha = Number(value);
    else if (name === 'ca') state.fillAlpha = Number(value);
    else if (name === 'setGState')
      for (const [key, each] of value as [string, unknown][]) this.setPen(key, each);
    else if (name.endsWith('RGBColor')) state[colour] = rgbOf(value);
    else if (name.endsWith('ColorN')) state[colour] = PATTERN_GREY;
    else if (name.endsWith('Transparent')) state[colour] = null;
  }

  /** Only the bounding box of a clipping path is kept, which is exact for the usual rectangle. */
  private clipTo(lines: Polyline[]): void {
    const box = boxOfLines(lines);
    if (box) this.state.clip = intersectBoxes(this.state.clip, box);
  }

  private path(painting: string, data: unknown): void {
    const { toSheet, clip, width, dashed, strokeColour, fillColour, strokeAlpha, fillAlpha } = this.state;
    const [packed] = data as [ArrayLike<number> | null];
    const lines = linesOf(packed ?? []).map((line) => transformed(toSheet, line));
    if (this.clipsNext) this.clipTo(lines);
    this.clipsNext = false;
    if (painting === 'endPath' || this.maskDepth > 0) return;
    if (!this.mark.visible) return this.collector.findings.skip(...HIDDEN);
    const strokes = /stroke/i.test(painting) && strokeAlpha > 0;
    this.collector.paint({
      lines,
      stroke:
        strokes && strokeColour ? { colour: strokeColour, width: width * meanScale(toSheet), dashed } : null,
      fill: /fill/i.test(painting) && fillAlpha > 0 ? fillColour : null,
      group: this.mark.name,
      clip,
    });
  }

  private image(name: string, [first]: unknown[]): void {
    if (this.maskDepth > 0) return;
    if (!this.mark.visible) return this.collector.findings.skip(...HIDDEN);
    if (!/^paint(Image|InlineImage|ImageMask)XObject$/.test(name))
      return this.collector.findings.skip('images', 'are too small to be the plan');
    const given = first as string | Pixels | { data: string };
    const source =
      typeof given === 'object' && typeof given.data === 'string' ? given.data : (given as string | Pixels);
    this.images.push({ source, toSheet: this.state.toSheet });
  }
}
