import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mapAllFloors } from '@shared/coverage/floor-maps';
import { NEW_SETTINGS } from '@shared/editing/new-scenario';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { assessDesign } from '@shared/features/verdict/assess';
import { readScenarioFile } from '@shared/loading/scenario-file';

function example(name: string) {
  const file = new URL(`../../../resources/examples/${name}.json`, import.meta.url);
  return readScenarioFile(JSON.parse(readFileSync(file, 'utf8'))).scenario;
}

test.each(['office-five-cells', 'office-eight-cells', 'office-well-placed', 'warehouse', 'atrium'])(
  'the %s example has a new project’s settings, and passes without a warning',
  (name) => {
    const scenario = example(name);
    expect(scenario).toMatchObject(NEW_SETTINGS);
    expect(assessDesign(scenario).verdict).toBe('pass');
    expect(radioWarnings(scenario)).toEqual([]);
  },
);

test('the uplink map of an example is not flat', () => {
  const [{ coverage, mask }] = mapAllFloors(example('office-five-cells'));
  const ratesMbps = coverage.uplinkMbps.filter((_, pixel) => mask[pixel]).sort();
  const quantile = (share: number) => ratesMbps[Math.floor(share * ratesMbps.length)];
  expect(quantile(0.9) / quantile(0.1)).toBeGreaterThan(1.4);
});
