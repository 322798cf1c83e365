import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mapAllFloors } from '@shared/radio/coverage-kpis';
import { checkTargets } from '@shared/radio/targets';
import { radioWarnings } from '@shared/radio/warnings';
import { readScenarioFile } from '@shared/scenario/read';

test.each(['warehouse', 'atrium'])('the %s example meets its targets on every floor', (name) => {
  const file = new URL(`../../../resources/examples/${name}.json`, import.meta.url);
  const { scenario } = readScenarioFile(JSON.parse(readFileSync(file, 'utf8')));
  const results = mapAllFloors(scenario).flatMap((floor) => checkTargets([floor], scenario.targets));
  expect(results).toHaveLength(2 * scenario.floors.length);
  expect(results.filter(({ passed }) => !passed)).toEqual([]);
  expect(radioWarnings(scenario)).toEqual([]);
});
