import type { FileBytes, ImageInfo, StoredScenario, Warned } from '@shared/api';
import { InputError } from '@shared/errors';
import { PROJECT_TYPE } from '@shared/importing/file-kinds';
import { mergeChange } from '@shared/merge';
import { safeFileName } from '@shared/presentation/format';
import type { RunInput } from '@shared/runs';
import { digestOf } from '@shared/scenario/digest';
import { imageIds, unscaledPicture } from '@shared/scenario/queries';
import { readScenario } from '@shared/scenario/read';
import type { Scenario } from '@shared/scenario/schema';
import type { LoadedScenario } from '../importers/scenario-file';
import { found } from '../store/database';
import type { Store } from '../store/store';
import type { Context, Handlers } from './context';
import { copyName } from './copy-name';
import { EXAMPLES, exampleScenario } from './examples';
import { addProject, gatherProject } from './project-transfer';
import { scenarioFileText } from './scenario-text';

async function addImage(file: FileBytes, { pool, store }: Context): Promise<ImageInfo> {
  const size = await pool.documents('checkPicture', file);
  return { ...size, imageId: store.images.add(file.bytes) };
}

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

function storableScenario(input: unknown, store: Store): Scenario {
  const scenario = readScenario(input);
  for (const imageId of imageIds(scenario)) store.images.assertExists(imageId);
  return scenario;
}

function createProject(store: Store, name: string, scenarios: Scenario[]): StoredScenario {
  return store.atomically(() => {
    const projectId = store.projects.create(name);
    return scenarios.map((scenario) => store.scenarios.create(projectId, scenario))[0];
  });
}

/** A restore, or a deletion for good, may have taken a picture that a window still shows. Its other edits are worth keeping. */
function withoutLostPictures(input: unknown, store: Store): { scenario: Scenario } & Warned {
  const scenario = readScenario(input);
  const lost = scenario.floors.filter(({ picture }) => picture && !store.images.has(picture.imageId));
  const floors = scenario.floors.map((floor) =>
    lost.includes(floor) ? { ...floor, picture: undefined } : floor,
  );
  return {
    scenario: { ...scenario, floors },
    warnings: lost.map(({ name }) => `The picture of "${name}" is no longer stored. Add it again.`),
  };
}

function scenarioFile(scenario: Scenario, store: Store): FileBytes {
  return {
    name: `${safeFileName(scenario.name)}.cellwright`,
    bytes: new TextEncoder().encode(scenarioFileText(scenario, store.images.of([scenario]))),
  };
}

export const libraryHandlers: Handlers<'preferences' | 'library' | 'projects' | 'scenarios' | 'images'> = {
  'preferences.get': (_request, { store }) => store.preferences(),
  'preferences.set': (preferences, { store }) => store.setPreferences(preferences),
  'preferences.change': ({ from, to }, { store }) =>
    store.atomically(() => {
      const merged = mergeChange(store.preferences(), from, to);
      store.setPreferences(merged);
      return merged;
    }),

  'library.list': (_request, { store }) => ({
    projects: store.projects.list(),
    examples: EXAMPLES.map(({ files, ...example }) => ({
      ...example,
      digest: digestOf(exampleScenario(files[0])),
    })),
  }),

  async 'projects.create'({ name, picture }, context) {
    const floor = {
      name: 'Ground floor',
      picture: picture && unscaledPicture(await addImage(picture, context)),
    };
    return createProject(context.store, name, [readScenario({ name: 'Design A', floors: [floor] })]);
  },
  'projects.createFromScenario'(request, { store }) {
    const scenario = storableScenario(request.scenario, store);
    return createProject(store, scenario.name || 'Untitled', [{ ...scenario, name: 'Design A' }]);
  },
  'projects.createFromExample'({ exampleId }, { store }) {
    const { name, files } = found(
      EXAMPLES.find(({ id }) => id === exampleId),
      'example',
      exampleId,
    );
    return createProject(store, name, files.map(exampleScenario));
  },
  'projects.rename': ({ id, name }, { store }) => store.projects.rename(id, name),
  'projects.setDeleted': ({ id, deleted }, { store }) => store.projects.setDeleted(id, deleted),
  'projects.setRunSettings': ({ id, settings }, { store }) => store.projects.setRunSettings(id, settings),
  'projects.changeRunSettings': ({ id, from, to }, { store }) =>
    store.atomically(() => {
      const merged = mergeChange(store.projects.get(id).runSettings, from, to);
      store.projects.setRunSettings(id, merged);
      return merged;
    }),
  async 'projects.export'({ id }, { store, pool }) {
    const { project, warnings } = gatherProject(store, id);
    const bytes = await pool.documents('writeProjectFile', project);
    return { name: `${safeFileName(project.name)}${PROJECT_TYPE}`, bytes, warnings };
  },
  'projects.import': async ({ file }, { store, pool }) =>
    addProject(store, await pool.documents('readProjectFile', file)),

  'scenarios.get': ({ id }, { store }) => store.scenarios.get(id),
  'scenarios.save': ({ id, revision, scenario }, { store }) =>
    store.atomically(() => {
      const stored = store.scenarios.liveRevision(id);
      if (stored === null) return { saved: false, reason: 'deleted-elsewhere' };
      return stored === revision && store.scenarios.save(id, revision, storableScenario(scenario, store))
        ? { saved: true, revision: revision + 1 }
        : { saved: false, reason: 'changed-elsewhere' };
    }),
  'scenarios.saveCopy': ({ projectId, scenario: input }, { store }) =>
    store.atomically(() => {
      const { scenario, warnings } = withoutLostPictures(input, store);
      const copy = { ...scenario, name: copyName(scenario.name, store.scenarios.namesIn(projectId)) };
      const stored = store.projects.isLive(projectId)
        ? store.scenarios.create(projectId, copy)
        : createProject(store, copy.name, [copy]);
      return { ...stored, warnings };
    }),
  'scenarios.duplicate'({ id, name }, { store }) {
    const { projectId, scenario } = store.scenarios.get(id);
    return store.scenarios.create(projectId, {
      ...scenario,
      name: name ?? copyName(scenario.name, store.scenarios.namesIn(projectId)),
    });
  },
  'scenarios.restore'({ runId }, { store }) {
    const { kind, scenarioId } = store.runs.info(runId);
    if (kind !== 'floor' || !scenarioId) throw new InputError(`Run "${runId}" is not a floor-plan run.`);
    const { projectId } = store.scenarios.get(scenarioId);
    const scenario = readScenario((JSON.parse(store.runs.inputJson(runId)) as RunInput<'floor'>).scenario);
    return store.scenarios.create(projectId, {
      ...scenario,
      name: copyName(scenario.name, store.scenarios.namesIn(projectId), 'restored'),
    });
  },
  'scenarios.setDeleted': ({ id, deleted }, { store }) => store.scenarios.setDeleted(id, deleted),
  async 'scenarios.import'({ file, projectId }, { store, pool }) {
    const loaded = await pool.documents('loadScenarioFile', file);
    const stored = store.atomically(() => {
      const scenario = adoptImages(loaded, store);
      return projectId
        ? store.scenarios.create(store.projects.get(projectId).id, scenario)
        : createProject(store, scenario.name, [scenario]);
    });
    return { ...stored, warnings: loaded.warnings };
  },
  'scenarios.export': ({ id }, { store }) => scenarioFile(store.scenarios.get(id).scenario, store),
  'scenarios.exportUnsaved'(request, { store }) {
    const { scenario, warnings } = withoutLostPictures(request.scenario, store);
    return { ...scenarioFile(scenario, store), warnings };
  },

  async 'scenarios.exportOpenIntent'({ id }, { store, pool }) {
    const { scenario } = store.scenarios.get(id);
    const written = await pool.documents('writeOpenIntent', {
      scenario,
      images: store.images.of([scenario]),
    });
    return { ...written, name: `${safeFileName(scenario.name)}.openintent.zip` };
  },

  'images.detectWalls': ({ id, ...options }, { store, pool }) =>
    pool.imports('detectWalls', { imageId: id, bytes: store.images.get(id), options }),
  'images.add': ({ file }, context) => addImage(file, context),
  'images.get': ({ id }, { store }) => ({ bytes: store.images.get(id) }),
};
