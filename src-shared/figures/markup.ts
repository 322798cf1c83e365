/** SVG or HTML that is safe to insert as it is: escaped text, or markup from this program. */
export class Markup {
  constructor(readonly text: string) {}
}

type Fragment = Markup | string | number | null | undefined | false | Fragment[];

function render(fragment: Fragment): string {
  if (fragment instanceof Markup) return fragment.text;
  if (Array.isArray(fragment)) return fragment.map(render).join('');
  if (typeof fragment === 'number') return String(Math.round(fragment * 100) / 100);
  // XML has no way to hold control characters.
  return (fragment || '')
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template for SVG and HTML that escapes whatever is put into it, so that users' text stays text. */
export function markup(strings: TemplateStringsArray, ...fragments: Fragment[]): Markup {
  return new Markup(strings.reduce((text, string, i) => text + render(fragments[i - 1]) + string));
}
