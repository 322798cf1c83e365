import type { Element } from '@xmldom/xmldom';

const INHERITED = [
  'fill',
  'stroke',
  'color',
  'stroke-width',
  'stroke-dasharray',
  'stroke-opacity',
  'fill-opacity',
  'visibility',
  'font-size',
  'text-anchor',
] as const;
const PROPERTIES = [...INHERITED, 'display', 'opacity', 'transform', 'clip-path', 'vector-effect'] as const;

export type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;

interface Rule {
  /** From the element itself outward; each holds a tag, `.class` and `#id` marks. */
  steps: { marks: string[]; parentOnly: boolean }[];
  /** Specificity first, and then the order in the file. */
  rank: number;
  style: Style;
}

/** Of one element. Real files have a handful; the bound keeps matching linear. */
const MAX_RULES_PER_MARK = 200;

function declarations(text: string): Style {
  const style: Style = {};
  for (const declaration of text.split(';')) {
    const colon = declaration.indexOf(':');
    const name = declaration.slice(0, colon).trim().toLowerCase();
    const property = PROPERTIES.find((known) => known === name);
    if (property)
      style[property] = declaration
        .slice(colon + 1)
        .replace('!important', '')
        .trim();
  }
  return style;
}

export function classesOf(element: Element): string[] {
  return element.getAttribute('class')?.split(/\s+/).filter(Boolean) ?? [];
}

function marksOf(element: Element): string[] {
  const id = element.getAttribute('id');
  return [
    '*',
    element.localName ?? '',
    ...classesOf(element).map((name) => `.${name}`),
    ...(id ? [`#${id}`] : []),
  ];
}

function matches(element: Element, { steps }: Rule): boolean {
  let at: Element | null = element;
  for (const [i, { marks, parentOnly }] of steps.entries()) {
    const fits = (candidate: Element): boolean => marks.every((mark) => marksOf(candidate).includes(mark));
    while (at && i > 0 && !parentOnly && !fits(at)) at = at.parentElement;
    if (!at || !fits(at)) return false;
    at = at.parentElement;
  }
  return true;
}

/** The CSS that drawings use: selectors of tags, classes and ids, and their descendants and children. */
export class StyleSheet {
  private readonly rulesByMark = new Map<string, Rule[]>();
  private count = 0;

  constructor(css: string) {
    let [depth, inAtRule] = [0, false];
    let selectors = '';
    for (const [, text, end] of css.replace(/\/\*[^]*?(\*\/|$)/g, '').matchAll(/([^{}]*)([{}]|$)/g)) {
      if (end === '{' && depth++ === 0) {
        selectors = text.slice(text.lastIndexOf(';') + 1).trim();
        inAtRule = selectors.startsWith('@');
      } else if (end === '}' && depth > 0 && --depth === 0 && !inAtRule) {
        const style = declarations(text);
        for (const selector of selectors.split(',')) this.add(selector.trim(), style);
      }
    }
  }

  private add(selector: string, style: Style): void {
    if (selector === '' || /[[\]:+~]/.test(selector)) return;
    const words = selector.replaceAll('>', ' > ').trim().split(/\s+/).reverse();
    const steps = words.flatMap((word, i) =>
      word === '>' ? [] : { marks: word.split(/(?=[.#])/), parentOnly: words[i - 1] === '>' },
    );
    if (steps.length === 0) return;
    const weights = steps.flatMap(({ marks }) =>
      marks.map((mark) => ({ '#': 1e4, '.': 100, '*': 0 })[mark[0]] ?? 1),
    );
    const rank = 1e7 * weights.reduce((sum, weight) => sum + weight, 0) + this.count++;
    const key = steps[0].marks[steps[0].marks.length - 1];
    const rules = this.rulesByMark.get(key) ?? [];
    if (rules.length < MAX_RULES_PER_MARK) this.rulesByMark.set(key, [...rules, { steps, rank, style }]);
  }

  /** Attributes give way to rules, and rules to the element's own `style`. */
  styleOf(element: Element, parent: Style): Style {
    const style: Style = {};
    for (const property of PROPERTIES) {
      const value = element.getAttribute(property)?.trim();
      if (value) style[property] = value;
    }
    const rules = marksOf(element).flatMap((mark) => this.rulesByMark.get(mark) ?? []);
    for (const rule of rules.sort((a, b) => a.rank - b.rank))
      if (matches(element, rule)) Object.assign(style, rule.style);
    const inline = element.getAttribute('style');
    if (inline) Object.assign(style, declarations(inline));
    for (const property of INHERITED)
      if ((style[property] ?? 'inherit') === 'inherit') style[property] = parent[property];
    return style;
  }
}
