// Writes the example scenarios in resources/examples. Run it with `npm run examples` after changing a drawing.
import { writeFileSync } from 'node:fs';
import { atriumDesigns } from './examples/atrium.js';
import { officeDesigns } from './examples/office.js';
import { warehouseDesigns } from './examples/warehouse.js';

for (const [file, scenario] of Object.entries({
  ...officeDesigns(),
  ...warehouseDesigns(),
  ...atriumDesigns(),
})) {
  const json = JSON.stringify({ format: 'cellwright-scenario', version: 1, ...scenario }, (_key, value) =>
    typeof value === 'number' ? Math.round(value * 100) / 100 : value,
  );
  writeFileSync(new URL(`../resources/examples/${file}.json`, import.meta.url), `${json}\n`);
}
