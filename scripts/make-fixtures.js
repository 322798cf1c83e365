// Freezes a release for all later ones to be tested against: `npx node scripts/make-fixtures.js NAME [BUILT_CHECKOUT]`.
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT, scratchFolder } from '../tests/support/cli.ts';
import { recordCommands } from './fixtures/commands.js';
import { writeInputs } from './fixtures/inputs.js';
import { recordRoutes } from './fixtures/routes.js';
import { writeStoredData } from './fixtures/stored-data.js';

const [name, checkout = ROOT] = process.argv.slice(2);
const target = join(ROOT, 'tests/fixtures', name ?? '');
if (!name || existsSync(target)) {
  console.error(
    'Name a new set. A committed one is never made again, since it stands for files that planners have.',
  );
  process.exit(2);
}

const scratch = () => scratchFolder((remove) => process.on('exit', remove));
const set = scratch();

/** Each session starts without a database, beside a copy of the set's files. */
function workplace() {
  const folder = scratch();
  cpSync(set, folder, { recursive: true });
  return { folder, checkout: resolve(checkout) };
}

/** One line for each item of a list, so that a step or a run can be found with grep. */
function writeJson(file, record) {
  const fields = Object.entries(record).map(([key, value]) => {
    const json = Array.isArray(value)
      ? `[\n${value.map((item) => JSON.stringify(item)).join(',\n')}\n]`
      : JSON.stringify(value);
    return `"${key}": ${json}`;
  });
  writeFileSync(join(set, file), `{\n${fields.join(',\n')}\n}\n`);
}

writeInputs(set);
writeJson('library.json', await writeStoredData(workplace(), set));
writeJson('routes.json', await recordRoutes(workplace()));
writeJson('commands.json', await recordCommands(workplace()));
cpSync(set, target, { recursive: true });
console.log(`Wrote ${target}`);
