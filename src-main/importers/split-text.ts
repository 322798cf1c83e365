import Papa from 'papaparse';

const SEPARATORS = ['\t', ';', ',', '|'];

/** The text split by each likely separator in turn. */
export function* splitText(text: string): Generator<string[][]> {
  const lines = text.replace(/\r\n?/g, '\n');
  for (const delimiter of SEPARATORS) {
    if (!lines.includes(delimiter)) continue;
    // Papa takes a quote only as a field's very first character.
    const tight = delimiter === '\t' ? lines : lines.replaceAll(`${delimiter} "`, `${delimiter}"`);
    const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
    // A quote that is never closed would swallow the lines after it, so each line then stands alone.
    yield errors.length === 0
      ? data
      : tight.split('\n').map((line) => Papa.parse<string[]>(line, { delimiter }).data[0] ?? ['']);
  }
  // Columns lined up with spaces. A unit in brackets belongs to the word before it.
  yield lines.split('\n').map((line) => line.trim().split(/\s+(?!\s|[([]\D)/));
}
