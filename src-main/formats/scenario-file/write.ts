import { writeScenarioFile } from '@shared/loading/scenario-file';
import type { Scenario } from '@shared/model/schema';

/** A scenario file that holds its pictures. */
export function scenarioFileText(scenario: Scenario, images: Map<string, Uint8Array>): string {
  return writeScenarioFile(
    scenario,
    Object.fromEntries([...images].map(([id, bytes]) => [id, Buffer.from(bytes).toString('base64')])),
  );
}
