// Fails if an import goes against the order of the folders, or if folders import each other in a circle.
import { globSync, readFileSync } from 'node:fs';
import { importFaults, TREES } from './import-rules.js';

const files = globSync(TREES.map((tree) => `${tree}/**/*.{ts,svelte}`)).sort();
const faults = importFaults(
  new Map(files.map((file) => [file.replaceAll('\\', '/'), readFileSync(file, 'utf8')])),
);
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exit(1);
