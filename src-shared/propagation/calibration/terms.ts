import type { Scenario } from '../../model/schema';
import { materialLossDb } from '../../scene/material-loss';
import type { Transmitter } from '../../scene/transmitters';
import type { PathLoss } from '../common/link-loss';
import { modelOf } from '../models';
import { PRIORS, type Parameter } from './loss-fit';

/** A value of the scenario that a calibration may change. */
export interface ScenarioParameter extends Parameter {
  /** Identifies the parameter across links, and to `withFittedValues`. */
  key: string;
  name: string;
  unit: string;
  isCellOffset?: boolean;
}

/** The parameters that a link's loss depends on, each with the derivative of the loss with respect to it. */
export function linkTerms(
  { radio, materials }: Scenario,
  { cell }: Transmitter,
  loss: PathLoss,
): [parameter: ScenarioParameter, factor: number][] {
  const own = modelOf(radio).calibrationTerms?.(loss) ?? {};
  const terms: [ScenarioParameter, number][] = [];
  const exponent = PRIORS.exponent(radio.pathLossExponent);
  if (own.exponent !== undefined)
    terms.push([{ key: 'exponent', name: 'Loss exponent', unit: '', ...exponent }, own.exponent]);
  const offset = PRIORS.offset(radio.offsetDb);
  terms.push([{ key: 'offset', name: 'Offset of all cells', unit: 'dB', ...offset }, 1]);
  for (const [index, factor] of own.materials ?? []) {
    const material = materials[index];
    const prior = PRIORS.wall(materialLossDb(material, radio.frequencyMHz));
    terms.push([{ key: `material ${material.id}`, name: material.name, unit: 'dB', ...prior }, factor]);
  }
  const cellOffset = { isCellOffset: true, ...PRIORS.cellOffset(cell.offsetDb) };
  terms.push([{ key: `cell ${cell.id}`, name: `Offset of ${cell.name}`, unit: 'dB', ...cellOffset }, 1]);
  return terms;
}

/** `fitted` holds values by parameter key. Parameters that it lacks stay exactly as they are. */
export function withFittedValues(scenario: Scenario, fitted: Map<string, number>): Scenario {
  const { radio } = scenario;
  return {
    ...scenario,
    radio: {
      ...radio,
      pathLossExponent: fitted.get('exponent') ?? radio.pathLossExponent,
      offsetDb: fitted.get('offset') ?? radio.offsetDb,
    },
    materials: scenario.materials.map((material) => {
      const { id, name, colour } = material;
      const lossDb = fitted.get(`material ${id}`);
      return lossDb === undefined
        ? material
        : { id, name, colour, lossDb, source: `Fitted to a survey at ${radio.frequencyMHz} MHz` };
    }),
    floors: scenario.floors.map((floor) => ({
      ...floor,
      cells: floor.cells.map((cell) => ({
        ...cell,
        offsetDb: fitted.get(`cell ${cell.id}`) ?? cell.offsetDb,
      })),
    })),
  };
}
