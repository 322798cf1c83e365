import { comparisonHandlers } from './comparisons';
import type { Handlers } from './context';
import { dataHandlers } from './data';
import { imageHandlers } from './images';
import { importHandlers } from './imports';
import { placementHandlers } from './placements';
import { preferenceHandlers } from './preferences';
import { projectHandlers } from './projects';
import { reportHandlers } from './reports';
import { runHandlers } from './runs';
import { scenarioHandlers } from './scenarios';

export const HANDLERS: Handlers = {
  ...preferenceHandlers,
  ...projectHandlers,
  ...scenarioHandlers,
  ...imageHandlers,
  ...importHandlers,
  ...placementHandlers,
  ...runHandlers,
  ...comparisonHandlers,
  ...reportHandlers,
  ...dataHandlers,
};
