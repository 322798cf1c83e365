import { InputError } from '@shared/errors';
import { readScenario } from '@shared/scenario/read';
import { PlacementWatch } from '../../jobs/placement-watch';
import type { Handlers } from '../context';

export const placementHandlers: Handlers<'placements'> = {
  async 'placements.find'({ id, scenario, settings }, { pool, placements }) {
    if (placements.has(id)) throw new InputError(`The search "${id}" is already under way.`);
    const watch = new PlacementWatch();
    placements.set(id, watch);
    try {
      return await pool.compute('place', {
        scenario: readScenario(scenario),
        settings,
        memory: watch.memory,
      });
    } finally {
      placements.delete(id);
    }
  },
  'placements.progress': ({ id }, { placements }) => placements.get(id)?.progress ?? { cells: 0, share: 0 },
  'placements.cancel'({ id }, { placements }) {
    placements.get(id)?.cancel();
  },
};
