import { globSync, readFileSync } from 'node:fs';
import { parse } from 'svelte/compiler';
import { describe, expect, it } from 'vitest';
import { GLOSSARY } from '@shared/features/glossary/glossary';
import { searchGlossary, termIn, termNamed } from '@shared/features/glossary/term-lookup';
import { ROOT } from '../../support/cli';
import { isPlain } from '../../support/plain-labels';

/** The labels that a component gives its fields without giving them help. Computed parts are left out. */
function unhelpedLabels(node): string[] {
  if (!node || typeof node !== 'object') return [];
  const inner = Object.values(node).flatMap(unhelpedLabels);
  if (node.type !== 'Component' || !/^(Number|Length|Select|Text)?Field$/.test(node.name)) return inner;
  const attribute = (name: string) => node.attributes.find((each) => each.name === name);
  const parts = attribute('label')?.value;
  if (attribute('help') || attribute('bare') || !Array.isArray(parts) || parts[0].type !== 'Text')
    return inner;
  return [
    parts
      .map(({ data = '' }) => data)
      .join('')
      .trim(),
    ...inner,
  ];
}

describe('the glossary', () => {
  it('gives each name to one entry', () => {
    for (const entry of GLOSSARY)
      for (const name of [entry.term, ...(entry.also ?? []), ...(entry.labels ?? [])])
        expect(termNamed(name), name).toBe(entry);
  });

  it.each([
    ['Signal (RSRP)', 'RSRP'],
    ['Drops of a full run', 'Drop'],
    ['Subcarrier spacing', 'Numerology'],
    ['Compensation α', 'Uplink power control'],
    ['Custom fairness, α', 'Fairness'],
    ['Antenna gain', 'Antenna pattern'],
    ['NLOS σ', 'Line of sight'],
    ['Order', 'Gauss-Seidel'],
    ['Order number', undefined],
    ['Backdrop', undefined],
    ['Loss', undefined],
    ['Price', undefined],
  ])('explains the label %s by %s', (label, term) => {
    expect(termIn(label)?.term).toBe(term);
  });

  it('does not take a user’s name for a term', () => {
    expect(termNamed('Drop-off zone')).toBeUndefined();
  });

  it('is searched by part of a name or of a text, with names first', () => {
    const terms = (query: string) => searchGlossary(query).map(({ term }) => term);
    expect(terms('  ')).toHaveLength(GLOSSARY.length);
    expect(terms('sinr')[0]).toBe('SINR');
    expect(terms('sinr')).toContain('Pilot pollution');
    expect(terms('alph')).toEqual(['Fairness']);
    expect(terms('mean geometric')).toEqual(['Fair rate', 'Proportional fair']);
    expect(terms('zebra (')).toEqual([]);
  });

  it('explains every field that is not plain and has no help of its own', () => {
    const labels = globSync(`${ROOT}/src-renderer/**/*.svelte`).flatMap((file) =>
      unhelpedLabels(parse(readFileSync(file, 'utf8'), { modern: true }).fragment),
    );
    expect(labels).toContain('Rician K');
    expect(labels.filter((label) => !termIn(label) && !isPlain(label))).toEqual([]);
  });
});
