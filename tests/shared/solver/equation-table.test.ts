import { readFileSync } from 'node:fs';
import { range } from 'd3-array';
import { expect, test } from 'vitest';

const read = (file: string) =>
  readFileSync(new URL(`../../../src-shared/solver/paper/${file}`, import.meta.url), 'utf8');

const rows = read('README.md')
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .slice(2)
  .map((line) => {
    const [, label, , link, code] = line.split('|').map((text) => text.trim());
    return { label, file: /\]\((.+)\)/.exec(link)?.[1], code };
  });

test('the table has a row for each equation from (3) to (31), and for Lemma 1', () => {
  expect(rows.map(({ label }) => label)).toEqual(
    expect.arrayContaining([...range(3, 32).map((number) => `(${number})`), 'Lemma 1']),
  );
});

test.each(rows)(
  'the row of $label names code that exists, or says why there is none',
  ({ label, file, code }) => {
    if (!file) return void expect(code).toMatch(/^No code: \w/);
    const source = read(file);
    for (const name of code.replaceAll('`', '').split(', '))
      expect(source).toMatch(
        new RegExp(`(function|class|interface) ${name}\\b|^  (private )?${name}\\(`, 'm'),
      );
    for (const citation of label.split(', ')) expect(source).toContain(citation);
  },
);
