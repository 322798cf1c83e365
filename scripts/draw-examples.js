// Writes the example scenarios in resources/examples. Run it with `npm run examples` after changing a drawing.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { atriumDesigns } from './examples/atrium.js';
import { officeDesigns } from './examples/office.js';
import { warehouseDesigns } from './examples/warehouse.js';

const pathOf = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const shared = async (name) => (await runnerImport(pathOf(`src-shared/${name}.ts`))).module;
const { NEW_SETTINGS } = await shared('editing/new-scenario');
const { readScenario } = await shared('loading/read-scenario');
const { planPcis } = await shared('features/pci/plan');
const { cellRelations } = await shared('features/pci/relations');

/** An example has the settings of a new project, and planned PCIs. */
function completed({ name, radio, floors }) {
  const example = { name, ...NEW_SETTINGS, radio: { ...NEW_SETTINGS.radio, ...radio }, floors };
  const scenario = readScenario(example);
  const { pcis } = planPcis(scenario, cellRelations(scenario), { first: 1, last: 60 });
  floors.flatMap(({ cells }) => cells).forEach((cell, i) => (cell.pci = pcis[i]));
  return example;
}

for (const [file, design] of Object.entries({
  ...officeDesigns(),
  ...warehouseDesigns(),
  ...atriumDesigns(),
})) {
  const json = JSON.stringify(
    { format: 'cellwright-scenario', version: 1, ...completed(design) },
    (_key, value) => (typeof value === 'number' ? Math.round(value * 100) / 100 : value),
  );
  writeFileSync(pathOf(`resources/examples/${file}.json`), `${json}\n`);
}
