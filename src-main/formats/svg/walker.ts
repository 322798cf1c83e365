import type { Element } from '@xmldom/xmldom';
import { InputError } from '@shared/base/errors';
import { apply, compose, meanScale, type Affine } from '@shared/geometry/affine';
import { intersectBoxes, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { boxOfLines, transformed, type Polyline } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import { pastLimit } from '../bytes/size-limits';
import { roleOf } from '../drawing/sheet/layer-names';
import type { PageCollector, Rgb } from '../drawing/sheet/page-collector';
import { HIDDEN, SIMPLIFY_ADVICE } from '../drawing/sheet/sheet';
import { lengthAttribute, describeElement, shapeLines, type Viewport } from './shapes';
import { classesOf, StyleSheet, type Style } from './styles';
import { colourIn, fitViewBox, lengthIn, numbersIn, shift, transformIn } from './values';

interface Context {
  toSheet: Affine;
  clip: Box;
  viewport: Viewport;
  style: Style;
  group: string | null;
  /** The ancestors of the element, including any `use` that refers to it. */
  path: Element[];
}

const CONTAINERS = new Set(['g', 'a', 'svg', 'switch']);
/** The ids and classes that editors generate, which say nothing about the content. */
const GENERATED_NAME =
  /^(g|group|svg|surface|page|use|path|rect|line|shape|st|style|cls|id|xmlid|clip)?[-_ ]*[\d_-]*$/i;

function childElements(element: Element): Element[] {
  const children: Element[] = [];
  for (let node = element.firstChild; node; node = node.nextSibling)
    if (node.nodeType === node.ELEMENT_NODE) children.push(node as Element);
  return children;
}

function positionOf(element: Element, viewport: Viewport): Point {
  return [lengthAttribute(element, 'x', viewport) ?? 0, lengthAttribute(element, 'y', viewport) ?? 0];
}

export function viewBoxOf(element: Element): number[] | null {
  const values = numbersIn(element.getAttribute('viewBox'));
  const isValid = values.length === 4 && values[2] > 0 && values[3] > 0 && values.every(Number.isFinite);
  return isValid ? values : null;
}

/** The layer of an element: the innermost name that says what it is, or else the name of the innermost named group. */
function groupOf(element: Element, outer: string | null): string | null {
  const labels = ['inkscape:label', 'data-name', 'id'].map((key) => element.getAttribute(key) ?? '');
  const names = [...labels, ...classesOf(element)]
    .map((name) => name.trim().slice(0, LIMITS.nameLength))
    .filter((name) => !GENERATED_NAME.test(name));
  const isLayer = element.getAttribute('inkscape:groupmode') === 'layer';
  const meaningful = names.find((name) => roleOf(name) !== 'unknown');
  // "wall-17" and "wall-18" are one layer.
  if (meaningful) return isLayer ? meaningful : meaningful.replace(/[-_ ]*\d+$/, '');
  if (outer && roleOf(outer) !== 'unknown') return outer;
  return (element.localName === 'g' && names[0]) || outer;
}

/** Walks the tree as a browser would draw it. Nothing outside the file is ever fetched. */
export class Walker {
  private readonly byId = new Map<string, Element>();
  private readonly styles: StyleSheet;
  private elementCount = 0;

  constructor(
    root: Element,
    private readonly collector: PageCollector,
  ) {
    const css: string[] = [];
    const pending = [root];
    for (let element = pending.pop(); element; element = pending.pop()) {
      const id = element.getAttribute('id');
      if (id && !this.byId.has(id)) this.byId.set(id, element);
      if (element.localName === 'style') css.push(element.textContent ?? '');
      for (const child of childElements(element).reverse()) pending.push(child);
    }
    this.styles = new StyleSheet(css.join('\n'));
  }

  visit(element: Element, outer: Context, useElement?: Element): void {
    const { findings } = this.collector;
    // Nested `use` can multiply elements without end.
    if (++this.elementCount > LIMITS.svgElements) {
      const place = `with ${describeElement(outer.path[1] ?? element)} expanded, the drawing`;
      throw pastLimit(place, LIMITS.svgElements, 'elements', SIMPLIFY_ADVICE);
    }
    if (outer.path.includes(element))
      throw new InputError(`${describeElement(element)} contains itself, through <use>.`);
    if (outer.path.length > LIMITS.svgDepth)
      throw pastLimit(describeElement(outer.path[1]), LIMITS.svgDepth, 'levels of nesting');
    const tag = element.localName ?? '';
    const lines = shapeLines(element, outer.viewport);
    this.elementCount += (lines ?? []).reduce((sum, line) => sum + line.length, 0) / 100;
    const isContainer = CONTAINERS.has(tag) || (tag === 'symbol' && useElement !== undefined);
    if (tag === 'image') return findings.skip('images', 'are not read from SVG; import the picture itself');
    if (tag === 'foreignObject') return findings.skip('HTML objects', 'are not part of the drawing');
    if (!lines && !isContainer && tag !== 'use' && tag !== 'text') return;

    const style = this.styles.styleOf(element, outer.style);
    const isHidden = !isContainer && tag !== 'use' && /hidden|collapse/.test(style.visibility ?? '');
    if (style.display === 'none' || Number(style.opacity) === 0 || isHidden)
      return findings.skip(isContainer ? 'groups' : HIDDEN[0], HIDDEN[1]);
    const toSheet = compose(outer.toSheet, transformIn(style.transform));
    const group = outer.path.length > 0 ? groupOf(element, outer.group) : null;
    const own: Context = { ...outer, toSheet, style, group, path: [...outer.path, element] };
    own.clip = this.clipOf(own);

    if (lines) this.paint(lines, own);
    else if (tag === 'text') this.addLabels(element, own);
    else if (tag === 'use') this.use(element, own);
    else {
      const isNested = (tag === 'svg' || tag === 'symbol') && outer.path.length > 0;
      const inside = isNested ? this.nested(element, own, useElement) : own;
      let shown = childElements(element);
      if (tag === 'switch') shown = shown.filter((child) => child.localName !== 'foreignObject').slice(0, 1);
      for (const child of shown) this.visit(child, inside);
    }
  }

  private use(element: Element, context: Context): void {
    const href = element.getAttribute('href') || element.getAttribute('xlink:href') || '';
    const target = href.startsWith('#') ? this.byId.get(href.slice(1)) : undefined;
    if (!target) return this.collector.findings.skip('references', 'lead to other files or to nothing');
    const [x, y] = positionOf(element, context.viewport);
    this.visit(target, { ...context, toSheet: compose(context.toSheet, shift(x, y)) }, element);
  }

  private nested(element: Element, context: Context, useElement?: Element): Context {
    const { viewport } = context;
    const [x, y] = positionOf(element, viewport);
    const [width, height] = ['width', 'height'].map(
      (name, i) =>
        (useElement && lengthAttribute(useElement, name, viewport)) ??
        lengthAttribute(element, name, viewport) ??
        viewport[i],
    );
    const placed = compose(context.toSheet, shift(x, y));
    const viewBox = viewBoxOf(element);
    if (!viewBox) return { ...context, toSheet: placed, viewport: [width, height] };
    const fitted = fitViewBox(viewBox, width, height, element.getAttribute('preserveAspectRatio') ?? '');
    return { ...context, toSheet: compose(placed, fitted), viewport: [viewBox[2], viewBox[3]] };
  }

  /** Only the bounding box of a clipping path is kept, which is exact for the usual rectangle. */
  private clipOf({ style, clip, toSheet, viewport }: Context): Box {
    const source = this.byId.get(/#([^)'"]+)/.exec(style['clip-path'] ?? '')?.[1] ?? '');
    if (!source || source.getAttribute('clipPathUnits') === 'objectBoundingBox') return clip;
    const placed = compose(toSheet, transformIn(source.getAttribute('transform')));
    const lines = childElements(source).flatMap((child) => {
      const own = compose(placed, transformIn(child.getAttribute('transform')));
      return (shapeLines(child, viewport) ?? []).map((line) => transformed(own, line));
    });
    for (const line of lines) this.elementCount += line.length / 100;
    const box = boxOfLines(lines);
    return box ? intersectBoxes(clip, box) : clip;
  }

  private paint(lines: Polyline[], { toSheet, style, clip, group, viewport, path }: Context): void {
    const colour = (part: 'fill' | 'stroke', fallback: string): Rgb | null => {
      const paint = style[part] ?? fallback;
      if (Number(style[`${part}-opacity`]) === 0) return null;
      return colourIn(/^currentcolor$/i.test(paint) ? (style.color ?? 'black') : paint);
    };
    const stretch = style['vector-effect'] === 'non-scaling-stroke' ? 1 : meanScale(toSheet);
    const width = (lengthIn(style['stroke-width'], viewport[0]) ?? 1) * stretch;
    const strokeColour = width > 0 ? colour('stroke', 'none') : null;
    const dashed = numbersIn(style['stroke-dasharray']).some((length) => length > 0);
    this.collector.paint({
      lines: lines.map((line) => transformed(toSheet, line)),
      stroke: strokeColour && { colour: strokeColour, width, dashed },
      fill: path[path.length - 1].localName === 'line' ? null : colour('fill', 'black'),
      group,
      clip,
    });
  }

  /** A label for each run of text that starts on a line of its own. */
  private addLabels(element: Element, { toSheet, style, clip, viewport }: Context): void {
    const runs = [{ at: positionOf(element, viewport), text: '', style }];
    for (let node = element.firstChild; node; node = node.nextSibling) {
      const span = node.nodeType === node.ELEMENT_NODE ? (node as Element) : null;
      if (node.nodeType === node.COMMENT_NODE || span?.localName === 'title' || span?.localName === 'desc')
        continue;
      const last = runs[runs.length - 1];
      const [x, y, dy] = ['x', 'y', 'dy'].map((name) => span && lengthAttribute(span, name, viewport));
      const start: Point = [x ?? last.at[0], (y ?? last.at[1]) + (dy ?? 0)];
      if (span && (start[1] !== last.at[1] || last.text.trim() === ''))
        runs.push({ at: start, text: '', style: this.styles.styleOf(span, style) });
      runs[runs.length - 1].text += node.textContent ?? '';
    }
    for (const run of runs) {
      const text = run.text.replace(/\s+/g, ' ').trim();
      if (text === '') continue;
      const size = lengthIn(run.style['font-size'], 16) ?? 16;
      // Letters are about half as wide as they are high.
      const back =
        ['start', 'middle', 'end'].indexOf(run.style['text-anchor'] ?? '') * 0.25 * size * text.length;
      const left: Point = [run.at[0] - Math.max(0, back), run.at[1]];
      this.collector.addLabel({ at: apply(toSheet, left), text, size: size * meanScale(toSheet) }, clip);
    }
  }
}
