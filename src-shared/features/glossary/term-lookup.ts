import { GLOSSARY, type GlossaryEntry } from './glossary';

/** Normalises text to lower-case words without punctuation, with a space on each side of every word. */
function wordsOf(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
  return ` ${words.join(' ')} `;
}

const namesOf = ({ term, also = [] }: GlossaryEntry): string[] => [term, ...also];

/** An abbreviation gets no plural, because "LOS" plus "s" would match the label "Loss". */
const withPlural = (name: string): string[] => (name === name.toUpperCase() ? [name] : [name, `${name}s`]);

/** All names, the longest first, so that "Antenna gain" does not match the entry "Gain". */
const NAMES = GLOSSARY.flatMap((entry) =>
  namesOf(entry)
    .flatMap(withPlural)
    .map((name) => [wordsOf(name), entry] as const),
).sort(([a], [b]) => b.length - a.length);
const BY_LABEL = new Map([
  ...NAMES,
  ...GLOSSARY.flatMap((entry) => (entry.labels ?? []).map((label) => [wordsOf(label), entry] as const)),
]);

/** The entry that the whole text names. Safe for text that may be a user's, such as a zone called "Drop-off". */
export function termNamed(text: string): GlossaryEntry | undefined {
  return BY_LABEL.get(wordsOf(text));
}

/** The entry that explains one of the app's own labels: by the whole label, or else by a name inside it. */
export function termIn(label: string): GlossaryEntry | undefined {
  const words = wordsOf(label);
  return BY_LABEL.get(words) ?? NAMES.find(([name]) => words.includes(name))?.[1];
}

/** The entries that contain all the typed words: matches in a name first, and then in alphabetical order. */
export function searchGlossary(query: string): GlossaryEntry[] {
  const words = wordsOf(query).trim().split(' ');
  const hasAll = (texts: string[]): boolean => words.every((word) => wordsOf(texts.join(' ')).includes(word));
  const rank = (entry: GlossaryEntry): number =>
    entry === termNamed(query) ? 0 : hasAll(namesOf(entry)) ? 1 : 2;
  return GLOSSARY.filter((entry) => rank(entry) === 0 || hasAll([...namesOf(entry), entry.text])).sort(
    (a, b) => rank(a) - rank(b) || a.term.localeCompare(b.term, 'en'),
  );
}
