import { readScenario } from '@shared/loading/read-scenario';
import { placeOnPool } from '../../jobs/placement';
import type { Handlers } from './context';

export const placementHandlers: Handlers<'placements'> = {
  'placements.find': ({ id, scenario, settings }, { pool, placements }) =>
    placements.run(id, (task) => placeOnPool(pool, { scenario: readScenario(scenario), settings }, task)),
  'placements.progress': ({ id }, { placements }) => placements.progress(id) ?? { cells: 0, share: 0 },
  'placements.cancel': ({ id }, { placements }) => placements.cancel(id),
};
