import { sort } from 'd3-array';
import { InputError } from '../../base/errors';
import type { Point } from '../../geometry/point';
import { referencePowerDbm } from '../../link/levels';
import type { Scenario } from '../../model/schema';
import {
  crossValidatedResidualsDb,
  fitLoss,
  FOLDS,
  residualDb,
  rootMeanSquare,
  type Observation,
} from '../../propagation/calibration/loss-fit';
import { linkTerms, withFittedValues, type ScenarioParameter } from '../../propagation/calibration/terms';
import { pathLoss } from '../../propagation/path-loss';
import { Building } from '../../scene/building';
import { transmitters } from '../../scene/transmitters';

interface FittedValue {
  name: string;
  unit: string;
  before: number;
  after: number;
  /** The number of readings that depend on this value. */
  readings: number;
}

export interface Calibration {
  /** The scenario with the fitted values. */
  scenario: Scenario;
  rmseBeforeDb: number;
  /** The cross-validated error of the fit. */
  rmseAfterDb: number;
  /** The values that at least one reading depends on, with the cells' offsets last. */
  values: FittedValue[];
  /** Measured minus predicted RSRP of each reading. `afterDb` is cross-validated. */
  residuals: { floor: number; at: Point; beforeDb: number; afterDb: number }[];
}

/** Converts the survey's RSRP readings to a linear model of the loss, in the parameters that some reading depends on. */
function linearise(scenario: Scenario): {
  parameters: ScenarioParameter[];
  observations: (Observation & { floor: number; at: Point })[];
} {
  const building = new Building(scenario);
  const sources = new Map(transmitters(building, scenario.floors).map((source) => [source.cell.id, source]));
  const parameters: ScenarioParameter[] = [];
  const indexByKey = new Map<string, number>();
  const observations = scenario.floors.flatMap(({ survey = [] }, floor) =>
    survey.flatMap(({ at, cell: cellId, rsrpDbm }) => {
      const source = sources.get(cellId);
      if (!source) return [];
      const loss = pathLoss(building, source, building.position(floor, at));
      let lossDb = referencePowerDbm(scenario.radio, source.cell) - rsrpDbm - loss.lossDb;
      const terms: Observation['terms'] = [];
      for (const [parameter, factor] of linkTerms(scenario, source, loss)) {
        const index = indexByKey.get(parameter.key) ?? parameters.push(parameter) - 1;
        indexByKey.set(parameter.key, index);
        terms.push([index, factor]);
        lossDb += factor * parameter.prior;
      }
      return { floor, at, lossDb, terms };
    }),
  );
  return { parameters, observations };
}

/** Fits the offsets, and the propagation model's own parameters, to the floors' surveys. */
export function calibrate(scenario: Scenario): Calibration {
  const { parameters, observations } = linearise(scenario);
  const positions = observations.map(({ floor, at }) => `${floor} ${at}`);
  const positionCount = new Set(positions).size;
  if (positionCount < FOLDS)
    throw new InputError(
      `A calibration needs readings of this scenario's cells at ${FOLDS} spots or more, and there are ${positionCount}.`,
    );
  const values = fitLoss(parameters, observations).map((value) => Number(value.toFixed(3)) + 0);
  const priors = parameters.map(({ prior }) => prior);
  const beforeDb = observations.map((observation) => residualDb(observation, priors));
  const afterDb = crossValidatedResidualsDb(parameters, observations, positions);
  const errors = { rmseBeforeDb: rootMeanSquare(beforeDb), rmseAfterDb: rootMeanSquare(afterDb) };
  const readings = parameters.map(() => 0);
  for (const { terms } of observations) for (const [parameter] of terms) readings[parameter]++;
  return {
    ...errors,
    scenario: {
      ...withFittedValues(scenario, new Map(parameters.map(({ key }, i) => [key, values[i]]))),
      calibration: { ...errors, readings: observations.length },
    },
    values: sort(parameters.keys(), (i) => parameters[i].isCellOffset === true).map((i) => {
      const { name, unit, prior } = parameters[i];
      return { name, unit, before: prior, after: values[i], readings: readings[i] };
    }),
    residuals: observations.map(({ floor, at }, i) => ({
      floor,
      at,
      beforeDb: -beforeDb[i],
      afterDb: -afterDb[i],
    })),
  };
}
