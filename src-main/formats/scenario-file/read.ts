import { naming } from '@shared/base/errors';
import { readScenarioFile } from '@shared/loading/scenario-file';
import { imageIds } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { readJsonFile } from '../bytes/json';
import { checkPicture } from '../pictures/decode';

export interface LoadedScenario extends Warned {
  scenario: Scenario;
  /** The pictures, by the ids that the scenario's floors name. */
  images: Map<string, Uint8Array>;
}

export function loadScenarioFile(file: FileBytes): LoadedScenario {
  const guesses: string[] = [];
  const json = readJsonFile(file, (warning) => guesses.push(warning));
  return naming(file.name, () => {
    const { scenario, images, warnings } = readScenarioFile(json);
    const decoded = imageIds(scenario).map((id): [string, Uint8Array] => [
      id,
      new Uint8Array(Buffer.from(images[id], 'base64')),
    ]);
    for (const [id, bytes] of decoded) checkPicture({ name: `images.${id}`, bytes });
    return { scenario, images: new Map(decoded), warnings: [...guesses, ...warnings] };
  });
}
