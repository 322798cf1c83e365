import { mergeChange } from '@shared/base/merge';
import type { Handlers } from './context';

export const preferenceHandlers: Handlers<'preferences'> = {
  'preferences.get': (_request, { store }) => store.preferences(),
  'preferences.set': (preferences, { store }) => store.setPreferences(preferences),
  'preferences.change': ({ from, to }, { store }) =>
    store.atomically(() => {
      const merged = mergeChange(store.preferences(), from, to);
      store.setPreferences(merged);
      return merged;
    }),
};
