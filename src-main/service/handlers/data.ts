import { InputError } from '@shared/base/errors';
import { causeOf, isDamage } from '../../store/database/faults';
import { diagnostics } from '../workspace/diagnostics';
import type { Handlers } from './context';

/** An error handler that names the action that failed, and the cause. */
function failing(what: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof InputError || isDamage(error)) throw error;
    throw new Error(`${what} failed: ${causeOf(error)}.`, { cause: error });
  };
}

export const dataHandlers: Handlers<'data' | 'backups' | 'trash' | 'diagnostics'> = {
  'data.status': (_request, { workspace }) => workspace.status(),
  'data.startEmpty'(_request, { workspace }) {
    if (!workspace.status().damage)
      throw new InputError('The database is not damaged, so it stays as it is.');
    return workspace.restore(null).catch(failing('Starting an empty database'));
  },

  'backups.list': (_request, { workspace }) => workspace.folder.backups.list(),
  'backups.create': (_request, { workspace }) => workspace.backUp('manual').catch(failing('The backup')),
  'backups.restore': ({ name }, { workspace }) => workspace.restore(name).catch(failing('The restore')),

  'trash.list': (_request, { store }) => ({
    items: store.trash.list(),
    unusedPictureBytes: store.images.unused().reduce((sum, { sizeBytes }) => sum + sizeBytes, 0),
  }),
  'trash.purge'({ items }, { store, queue, workspace, log }) {
    // Listing marks the runs of dead processes, which would otherwise count as under way.
    queue.list();
    const usedBytes = store.trash.usedBytes();
    store.trash.purge(items);
    const collected = workspace.open().lock.ifAlone(() => store.images.collect());
    try {
      store.trash.compact();
    } catch (error) {
      // Compacting needs disk space for a copy. Without it, the freed pages are still reused.
      if (isDamage(error)) throw error;
      log.error('Compacting the database failed', error);
    }
    return {
      freedBytes: Math.max(0, usedBytes - store.trash.usedBytes()),
      picturesKept: !collected && store.images.unused().length > 0,
    };
  },

  'diagnostics.get': (_request, { workspace, log }) => ({ text: diagnostics(workspace, log) }),
  'diagnostics.pageError': ({ stack }, { log }) => log.error('Uncaught in the page', stack),
};
