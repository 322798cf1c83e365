import type { Element } from '@xmldom/xmldom';

// A CSS library would replace only the 30 lines that split rules and declarations. css-tree takes 12 times as long on inline styles
// and silently drops the rules past 16 MB, and postcss throws on the malformed CSS that browsers accept.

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
  /** The compound selectors, from the element outward. Each is a list of simple selectors: a tag, `.class` or `#id`. */
  steps: { selectors: string[]; parentOnly: boolean }[];
  /** Orders the rules by specificity, and then by their position in the file. */
  rank: number;
  style: Style;
}

/** Real files have a handful of rules for each simple selector. The limit keeps the time for matching linear. */
const MAX_RULES_PER_SELECTOR = 200;

function declarations(text: string): Style {
  const style: Style = {};
  for (const declaration of text.split(';')) {
    const colon = declaration.indexOf(':');
    const name = declaration.slice(0, colon).trim().toLowerCase();
    const property = PROPERTIES.find((known) => known === name);
    const value = declaration.slice(colon + 1).replace('!important', '');
    if (property) style[property] = value.trim();
  }
  return style;
}

export function classesOf(element: Element): string[] {
  return element.getAttribute('class')?.split(/\s+/).filter(Boolean) ?? [];
}

function simpleSelectorsOf(element: Element): string[] {
  const id = element.getAttribute('id');
  const classes = classesOf(element).map((name) => `.${name}`);
  return ['*', element.localName ?? '', ...classes, ...(id ? [`#${id}`] : [])];
}

function matches(element: Element, { steps }: Rule): boolean {
  let at: Element | null = element;
  for (const [i, { selectors, parentOnly }] of steps.entries()) {
    const fits = (candidate: Element): boolean =>
      selectors.every((selector) => simpleSelectorsOf(candidate).includes(selector));
    while (at && i > 0 && !parentOnly && !fits(at)) at = at.parentElement;
    if (!at || !fits(at)) return false;
    at = at.parentElement;
  }
  return true;
}

/** The CSS that drawings use: selectors of tags, classes and ids, and their descendants and children. */
export class StyleSheet {
  private readonly rulesBySelector = new Map<string, Rule[]>();
  private count = 0;

  constructor(css: string) {
    let [depth, prelude] = [0, ''];
    for (const [, text, end] of css.replace(/\/\*[^]*?(\*\/|$)/g, '').matchAll(/([^{}]*)([{}]|$)/g)) {
      if (end === '{' && depth++ === 0) {
        prelude = text.slice(text.lastIndexOf(';') + 1).trim();
      } else if (end === '}' && depth > 0 && --depth === 0 && !prelude.startsWith('@')) {
        const style = declarations(text);
        for (const selector of prelude.split(',')) this.add(selector.trim(), style);
      }
    }
  }

  private add(text: string, style: Style): void {
    if (text === '' || /[[\]:+~]/.test(text)) return;
    const words = text.replaceAll('>', ' > ').trim().split(/\s+/).reverse();
    const steps = words.flatMap((word, i) =>
      word === '>' ? [] : { selectors: word.split(/(?=[.#])/), parentOnly: words[i - 1] === '>' },
    );
    if (steps.length === 0) return;
    const weights = steps.flatMap(({ selectors }) =>
      selectors.map((selector) => ({ '#': 1e4, '.': 100, '*': 0 })[selector[0]] ?? 1),
    );
    const rank = 1e7 * weights.reduce((sum, weight) => sum + weight, 0) + this.count++;
    const key = steps[0].selectors[steps[0].selectors.length - 1];
    const rules = this.rulesBySelector.get(key) ?? [];
    if (rules.length < MAX_RULES_PER_SELECTOR)
      this.rulesBySelector.set(key, [...rules, { steps, rank, style }]);
  }

  /** An element's style. CSS rules override its attributes, and its own `style` overrides the rules. */
  styleOf(element: Element, parent: Style): Style {
    const style: Style = {};
    for (const property of PROPERTIES) {
      const value = element.getAttribute(property)?.trim();
      if (value) style[property] = value;
    }
    const rules = simpleSelectorsOf(element).flatMap((selector) => this.rulesBySelector.get(selector) ?? []);
    for (const rule of rules.sort((a, b) => a.rank - b.rank))
      if (matches(element, rule)) Object.assign(style, rule.style);
    const inline = element.getAttribute('style');
    if (inline) Object.assign(style, declarations(inline));
    for (const property of INHERITED)
      if ((style[property] ?? 'inherit') === 'inherit') style[property] = parent[property];
    return style;
  }
}
