import type { Element } from '@xmldom/xmldom';
import svgpath from 'svgpath';
import { ellipseArc, PathBuilder } from '@shared/geometry/curves';
import { closed, linePoints, type Polyline } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import { pastLimit } from '../bytes/size-limits';
import { lengthIn, numbersIn } from './values';

/** The size that percentages refer to. */
export type Viewport = [width: number, height: number];

export function lengthAttribute(element: Element, name: string, [width, height]: Viewport): number | null {
  return lengthIn(element.getAttribute(name), /y|height/.test(name) ? height : width);
}

export function describeElement({ localName, lineNumber }: Element): string {
  return `the <${localName}> on line ${lineNumber}`;
}

function outlineText(element: Element, name: string): string {
  const text = element.getAttribute(name) ?? '';
  if (text.length > LIMITS.svgPathLength)
    throw pastLimit(describeElement(element), LIMITS.svgPathLength, `characters in "${name}"`);
  return text;
}

function pathLines(data: string): Polyline[] {
  const path = new PathBuilder();
  const follow = ([command, ...values]: [string, ...number[]], x: number, y: number): void => {
    if (command === 'M') path.moveTo(values[0], values[1]);
    else if (command === 'H') path.drawTo([[values[0], y]]);
    else if (command === 'V') path.drawTo([[x, values[0]]]);
    else if (values.length === 0) path.close();
    else path.drawTo(linePoints(values));
  };
  const parsed = svgpath(data);
  // svgpath reports a fault in a field that its types leave out. Such a path is counted as damaged.
  if ((parsed as { err?: string }).err) return [[NaN, NaN, NaN, NaN]];
  const simplified = parsed.abs().unshort().unarc();
  simplified.iterate((segment, _, x, y) => follow(segment, x, y));
  return path.lines;
}

function rectangle(x: number, y: number, width: number, height: number, rx: number, ry: number): Polyline {
  if (!(rx > 0 && ry > 0)) return [x, y, x + width, y, x + width, y + height, x, y + height, x, y];
  const [left, right, top, bottom] = [x + rx, x + width - rx, y + ry, y + height - ry];
  const centres = linePoints([right, bottom, left, bottom, left, top, right, top]);
  return closed(
    centres.flatMap((centre, i) => ellipseArc(centre, [rx, 0], [0, ry], (i * Math.PI) / 2, Math.PI / 2)),
  );
}

/** The lines of a shape in the element's own coordinates, or null if the element is not a shape. */
export function shapeLines(element: Element, viewport: Viewport): Polyline[] | null {
  const given = (name: string): number | null => lengthAttribute(element, name, viewport);
  const length = (name: string): number => given(name) ?? 0;
  const radii = (): number[] => [
    given('rx') ?? given('ry') ?? length('r'),
    given('ry') ?? given('rx') ?? length('r'),
  ];
  switch (element.localName) {
    case 'path':
      return pathLines(outlineText(element, 'd'));
    case 'line':
      return [['x1', 'y1', 'x2', 'y2'].map(length)];
    case 'polyline':
    case 'polygon': {
      const line = linePoints(numbersIn(outlineText(element, 'points'))).flat();
      return line.length < 4 ? [] : [element.localName === 'polygon' ? closed(line) : line];
    }
    case 'rect': {
      const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(length);
      const [rx, ry] = radii();
      if (!(width > 0 && height > 0)) return [];
      return [rectangle(x, y, width, height, Math.min(rx, width / 2), Math.min(ry, height / 2))];
    }
    case 'circle':
    case 'ellipse': {
      const [rx, ry] = radii();
      if (!(rx > 0 && ry > 0)) return [];
      return [ellipseArc([length('cx'), length('cy')], [rx, 0], [0, ry], 0, 2 * Math.PI)];
    }
    default:
      return null;
  }
}
