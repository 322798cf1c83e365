import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mapAllFloors } from '@shared/coverage/floor-maps';
import { checkTargets } from '@shared/coverage/targets';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { readScenarioFile } from '@shared/loading/scenario-file';

test.each(['warehouse', 'atrium'])('the %s example meets its targets on every floor', (name) => {
  const file = new URL(`../../../resources/examples/${name}.json`, import.meta.url);
  const { scenario } = readScenarioFile(JSON.parse(readFileSync(file, 'utf8')));
  const results = mapAllFloors(scenario).flatMap((floor) => checkTargets([floor], scenario.targets));
  expect(results).toHaveLength(2 * scenario.floors.length);
  expect(results.filter(({ passed }) => !passed)).toEqual([]);
  expect(radioWarnings(scenario)).toEqual([]);
});
