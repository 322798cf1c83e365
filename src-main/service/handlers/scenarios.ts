import { InputError } from '@shared/base/errors';
import { safeFileName } from '@shared/base/format';
import type { RunInput } from '@shared/features/studies/run-kinds';
import { readScenario } from '@shared/loading/read-scenario';
import type { Scenario } from '@shared/model/schema';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { scenarioFileText } from '../../formats/scenario-file/write';
import type { Store } from '../../store/store';
import { copyName } from '../library/copy-name';
import { adoptImages, createProject, storableScenario } from '../library/stored-scenarios';
import type { Handlers } from './context';

/** A restore or a permanent deletion may have removed a picture that a window still shows. The window's other edits are kept. */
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

export const scenarioHandlers: Handlers<'scenarios'> = {
  'scenarios.get': ({ id }, { store }) => store.scenarios.get(id),
  async 'scenarios.verdict'({ id }, context) {
    const known = context.store.verdicts.of(id);
    if (known) return known;
    const { contentHash, document } = context.store.verdicts.subject(id);
    const verdict = await context.pool.background('judge', document);
    try {
      context.store.verdicts.keep(contentHash, verdict);
    } catch (error) {
      // On a full disk the verdict is still shown, and is computed again the next time.
      context.log.error('A verdict could not be stored', error);
    }
    return verdict;
  },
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
    const { scenario } = store.runs.input(runId) as RunInput<'floor'>;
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
};
