// Fails if a test was skipped without cause. There are two causes: the public sample files are absent, or Electron cannot be launched.
import { existsSync, readFileSync } from 'node:fs';
import { launchObstacle } from './electron.js';

const read = (name) => JSON.parse(readFileSync(`test-results/${name}.json`, 'utf8'));
const testsIn = ({ suites = [], specs = [] }) => [
  ...specs.flatMap(({ tests }) => tests),
  ...suites.flatMap(testsIn),
];

const obstacle = launchObstacle();
const lacksElectron = ({ status, annotations }) =>
  status === 'skipped' && annotations.some(({ description }) => description === obstacle);

const [unit, browser] = ['unit', 'browser'].map(read);
const excused = testsIn(browser).filter(lacksElectron).length;
const skipped =
  unit.numTotalTests - unit.numPassedTests - unit.numFailedTests + browser.stats.skipped - excused;

if (excused > 0) console.log(`Not run in Electron: ${obstacle}`);
if (skipped > 0 && existsSync('../shared/data')) {
  console.error(`${skipped} tests were skipped although ../shared/data is present.`);
  process.exit(1);
}
