import { show, throwFaults } from '../base/validation';
import type { Radio } from '../model/schema';
import type { ModelSetting, PropagationModel } from './common/model';
import { dominantPath } from './dominant-path/dominant-path';
import { multiWall } from './multi-wall/multi-wall';
import { STATISTICAL_MODELS } from './statistical/statistical-models';

/** Every propagation model, in the order of the app's picker. */
export const PROPAGATION_MODELS: readonly PropagationModel[] = [
  multiWall,
  dominantPath,
  ...STATISTICAL_MODELS,
];

const MODELS_BY_ID = new Map(PROPAGATION_MODELS.map((model) => [model.id, model]));

/** The scenario's schema takes any text as `radio.model`, so that it need not know the models. This checks that text. */
export function modelFaults({ model }: Pick<Radio, 'model'>): string[] {
  if (MODELS_BY_ID.has(model)) return [];
  return [`radio.model must be ${[...MODELS_BY_ID.keys()].map(show).join(' or ')}, not ${show(model)}`];
}

export function modelOf(radio: Pick<Radio, 'model'>): PropagationModel {
  const model = MODELS_BY_ID.get(radio.model);
  if (!model) throwFaults(modelFaults(radio));
  return model as PropagationModel;
}

/** Whether the setting has any effect under the chosen model. A model that draws its own links brings its own shadowing. */
export function usesSetting(radio: Pick<Radio, 'model'>, setting: ModelSetting | 'shadowingDb'): boolean {
  const model = modelOf(radio);
  return setting === 'shadowingDb' ? !model.drawLoss : (model.settings?.includes(setting) ?? false);
}
