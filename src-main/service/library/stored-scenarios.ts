import { readScenario } from '@shared/loading/read-scenario';
import { imageIds } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import type { StoredScenario } from '@shared/protocol/api';
import type { LoadedScenario } from '../../formats/scenario-file/read';
import type { Store } from '../../store/store';

/** Stores a file's images, and returns its scenario with their stored ids. */
export function adoptImages(
  { scenario, images }: Pick<LoadedScenario, 'scenario' | 'images'>,
  store: Store,
): Scenario {
  const floors = scenario.floors.map((floor) => {
    const bytes = floor.picture && images.get(floor.picture.imageId);
    return floor.picture && bytes
      ? { ...floor, picture: { ...floor.picture, imageId: store.images.add(bytes) } }
      : floor;
  });
  return { ...scenario, floors };
}

export function storableScenario(input: unknown, store: Store): Scenario {
  const scenario = readScenario(input);
  for (const imageId of imageIds(scenario)) store.images.assertExists(imageId);
  return scenario;
}

export function createProject(store: Store, name: string, scenarios: Scenario[]): StoredScenario {
  return store.atomically(() => {
    const projectId = store.projects.create(name);
    return scenarios.map((scenario) => store.scenarios.create(projectId, scenario))[0];
  });
}
