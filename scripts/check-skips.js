// Fails if a test was skipped without cause. The causes are: there is no samples folder; the test names a sample that
// cannot be downloaded and is absent; Electron cannot be launched. `check-skips.js unit` looks at the unit tests alone.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchObstacle } from './electron.js';
import { readManifest, SAMPLES_FOLDER, samplesExpected } from './samples.js';

const read = (name) => JSON.parse(readFileSync(`test-results/${name}.json`, 'utf8'));
const specsIn = ({ suites = [], specs = [] }) => [...specs, ...suites.flatMap(specsIn)];

/** Each lists a suite's skipped tests by name, with the reason where the report has one. */
const SKIPPED_IN = {
  unit: ({ testResults }) =>
    testResults
      .flatMap(({ assertionResults }) => assertionResults)
      .filter(({ status }) => status !== 'passed' && status !== 'failed')
      .map(({ fullName }) => fullName),
  browser: (report) =>
    specsIn(report).flatMap(({ title, tests }) =>
      tests
        .filter(({ status }) => status === 'skipped')
        .map(({ annotations }) => [title, ...annotations.map(({ description }) => description)].join(': ')),
    ),
};

const suites = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SKIPPED_IN);
let skipped = suites.flatMap((suite) => SKIPPED_IN[suite](read(suite)));

function excuse(cause, message) {
  const others = skipped.filter((test) => !test.includes(cause));
  if (others.length < skipped.length) console.log(message);
  skipped = others;
}

const obstacle = launchObstacle();
if (obstacle) excuse(obstacle, `Not run in Electron: ${obstacle}`);
for (const { file, unavailable } of readManifest()) {
  if (unavailable && !existsSync(join(SAMPLES_FOLDER, file)))
    excuse(file, `Not run on ${file}, which cannot be downloaded.`);
}

if (skipped.length > 0 && samplesExpected) {
  console.error(
    `These tests were skipped although the samples are in ${SAMPLES_FOLDER}:\n${skipped.join('\n')}`,
  );
  process.exit(1);
}
if (skipped.length > 0) console.log(`Skipped tests: ${skipped.length}. Run "npm run fetch-samples" first.`);
