// Fails if a test was skipped although the public sample files, the only reason to skip one, are there.
import { existsSync, readFileSync } from 'node:fs';

const read = (name) => JSON.parse(readFileSync(`test-results/${name}.json`, 'utf8'));
const unit = read('unit');
const skipped =
  unit.numTotalTests - unit.numPassedTests - unit.numFailedTests + read('browser').stats.skipped;

if (skipped > 0 && existsSync('../shared/data')) {
  console.error(`${skipped} tests were skipped although ../shared/data is present.`);
  process.exit(1);
}
