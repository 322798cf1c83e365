import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatOf, parseBuilding } from '@main/formats/registry';
import { NEW_SETTINGS } from '@shared/editing/new-scenario';
import { BUILDING_FORMATS, fileKind } from '@shared/features/importing/file-kinds';
import { ROOT } from '../../support/cli';
import { file, png, zipOf } from './support';

test('each ending leads to its format where the content is not recognised', () => {
  for (const [format, { endings }] of Object.entries(BUILDING_FORMATS))
    for (const ending of endings)
      expect(formatOf(file('damaged', `Plan${ending.toUpperCase()}`))).toBe(format);
});

test.each([
  ['dxf', '0\nSECTION\n'],
  ['dwg', 'AC1032\0\0'],
  ['pdf', '%PDF-1.7 <svg >'],
  ['svg', Buffer.from('<svg width="1">', 'utf16le')],
  ['ifc', 'ISO-10303-21;'],
  ['ifc', zipOf({ 'model.IFC': 1 }).bytes],
  ['ekahau', zipOf({ 'FLOORPLANS.JSON': { floorPlans: [] } }).bytes],
  ['openintent', zipOf({ 'floorplans.json': { floorplans: [] } }).bytes],
])('%s is recognised by its content, whatever the ending (%#)', (format, content) => {
  expect(formatOf(file(content, 'plan.png'))).toBe(format);
});

test('a DWG drawing is offered to the importer, which says how to convert it', async () => {
  const drawing = file('AC1032\0\0\0\0', 'plan.dwg');
  expect(fileKind(drawing)).toBe('building');
  await expect(parseBuilding(drawing)).rejects.toThrow(/DWG.*save it as DXF/);
});

test('a file of no known format is refused with the list of formats', async () => {
  await expect(parseBuilding(file('Dear planner', 'notes.doc'))).rejects.toThrow(
    'DXF, PDF, SVG, IFC, Ekahau, OpenIntent, PNG or JPEG.',
  );
});

test.each(['building.ifc', 'plan.pdf', 'survey.esx', 'plan.png'])(
  'an import of %s has a new project’s settings',
  async (name) => {
    const bytes = name === 'plan.png' ? png(40, 30) : readFileSync(`${ROOT}/scripts/fixtures/inputs/${name}`);
    const { scenario } = await (await parseBuilding(file(bytes, name))).preview({});
    expect(scenario).toMatchObject(NEW_SETTINGS);
  },
);
