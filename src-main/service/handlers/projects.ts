import { safeFileName } from '@shared/base/format';
import { mergeChange } from '@shared/base/merge';
import { newScenario } from '@shared/editing/new-scenario';
import { PROJECT_ENDING } from '@shared/features/importing/file-kinds';
import { unscaledPicture } from '@shared/model/queries';
import { found } from '../../store/tables/rows';
import { exampleInfos, EXAMPLES, exampleScenario } from '../library/examples';
import { addProject, gatherProject } from '../library/project-transfer';
import { createProject, storableScenario } from '../library/stored-scenarios';
import type { Handlers } from './context';
import { addImage } from './images';

export const projectHandlers: Handlers<'library' | 'projects'> = {
  'library.list': (_request, { store }) => ({
    projects: store.projects.list(),
    examples: exampleInfos(),
  }),

  async 'projects.create'({ name, picture }, context) {
    const floor = {
      name: 'Ground floor',
      picture: picture && unscaledPicture(await addImage(picture, context)),
    };
    return createProject(context.store, name, [newScenario({ name: 'Design A', floors: [floor] })]);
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
    return { name: `${safeFileName(project.name)}${PROJECT_ENDING}`, bytes, warnings };
  },
  'projects.import': async ({ file }, { store, pool }) =>
    addProject(store, await pool.documents('readProjectFile', file)),
};
