import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');
const pages = globSync(['README.md', 'CONTRIBUTING.md', 'docs/**/*.md'], { cwd: ROOT });

/** Code blocks are left out, because a `#` or `](` in them is neither a heading nor a link. */
const prose = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll(/^ *```[^]*?^ *```/gm, '');

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  Array.from(prose(page).matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** A page's relative links and pictures, each with its file's path from the root. */
const linksOf = (page) =>
  Array.from(prose(page).matchAll(/(?:\]\(|src=")([^)"\s]+)/g), ([, href]) => href)
    .filter((href) => !/^[a-z]+:/.test(href))
    .map((href) => {
      const [path, anchor] = href.split('#');
      return { href, file: path ? join(dirname(page), path) : page, anchor };
    });

test.each(pages)('every relative link and anchor in %s resolves', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ href }) => href)).toEqual([]);
});

test('every page can be reached from the README', () => {
  const reached = new Set(['README.md']);
  // A Set's iterator also visits the entries that are added meanwhile.
  for (const page of reached)
    for (const { file } of linksOf(page)) if (pages.includes(file)) reached.add(file);
  expect(reached.size).toBeGreaterThan(1);
  expect(pages.filter((page) => !reached.has(page))).toEqual([]);
});
