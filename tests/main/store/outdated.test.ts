import { copyFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '@main/store/store';
import { pathIn, SETS } from '../../release/sets';
import { scratchFolder } from '../../support/cli';
import { databaseIn } from '../../support/files/damage';

test.each(SETS)('a save outdates the runs of release %s only while the scenario differs', (set) => {
  const home = scratchFolder(onTestFinished);
  copyFileSync(pathIn(set, 'cellwright.db'), databaseIn(home));
  const store = new Store(home);
  onTestFinished(() => store.close());
  const marks = () => store.runs.list().map(({ outdated }) => outdated);
  const before = marks();
  const run = store.runs.list().find(({ kind, outdated }) => kind === 'floor' && !outdated);
  const { id, revision, scenario } = store.scenarios.get(run.scenarioId);

  store.scenarios.save(id, revision, scenario);
  expect(marks()).toEqual(before);
  store.scenarios.save(id, revision + 1, { ...scenario, radio: { ...scenario.radio, uplinkLayers: 2 } });
  expect(store.runs.list().find((each) => each.id === run.id).outdated).toBe(true);
  store.scenarios.save(id, revision + 2, scenario);
  expect(marks()).toEqual(before);
});
