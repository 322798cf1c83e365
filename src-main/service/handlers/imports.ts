import { randomUUID } from 'node:crypto';
import { Cancelled, InputError } from '@shared/base/errors';
import { readScenario } from '@shared/loading/read-scenario';
import { imagesOf, previewImport, readCellList } from '../../jobs/guarded-imports';
import { adoptImages } from '../library/stored-scenarios';
import type { Context, Handlers, OpenImport } from './context';

/** Several windows may each have an import open. */
const MAX_OPEN_IMPORTS = 4;

function openImport({ imports }: Context, id: string): OpenImport {
  const open = imports.get(id);
  if (!open) throw new InputError('This import is no longer open. Choose the file again.');
  return open;
}

export const importHandlers: Handlers<'imports' | 'cellLists' | 'antennas' | 'surveys'> = {
  'imports.open'({ file }, { imports }) {
    const id = randomUUID();
    imports.set(id, { file, abort: new AbortController() });
    if (imports.size > MAX_OPEN_IMPORTS) imports.delete([...imports.keys()][0]);
    return { id };
  },
  async 'imports.preview'({ id, options }, context) {
    const open = openImport(context, id);
    return (open.preview = await previewImport(context.pool, id, open.file, options, open.abort));
  },
  'imports.accept'({ id }, context) {
    const { preview } = openImport(context, id);
    if (!preview) throw new InputError('Nothing has been previewed yet.');
    return adoptImages({ scenario: preview.scenario, images: imagesOf(preview) }, context.store);
  },
  'imports.close'({ id }, { imports }) {
    imports.get(id)?.abort.abort(new Cancelled());
    imports.delete(id);
  },

  'cellLists.read': ({ file }, { pool }) => readCellList(pool, file),
  'antennas.read': ({ file }, { pool }) => pool.documents('readMsi', file),
  'surveys.calibrate': ({ scenario, ...survey }, { pool }) =>
    pool.documents('fitSurvey', { ...survey, scenario: readScenario(scenario) }),
};
