import { sort } from 'd3-array';
import { InputError } from '../../base/errors';
import type { Point } from '../../geometry/point';
import { referencePowerDbm } from '../../link/levels';
import type { Scenario } from '../../model/schema';
import {
  crossValidatedResidualsDb,
  fitLoss,
  FOLDS,
  PRIORS,
  residualDb,
  rootMeanSquare,
  type Observation,
  type Parameter,
} from '../../propagation/calibration/loss-fit';
import { pathLoss } from '../../propagation/path-loss';
import { statisticalModel } from '../../propagation/statistical/statistical-models';
import { Building } from '../../scene/building';
import { materialLossDb } from '../../scene/material-loss';
import { transmitters } from '../../scene/transmitters';

export interface FittedValue {
  name: string;
  unit: string;
  before: number;
  after: number;
  /** The readings that it bears on. */
  readings: number;
}

export interface Calibration {
  /** With the fitted values. */
  scenario: Scenario;
  rmseBeforeDb: number;
  /** Cross-validated. */
  rmseAfterDb: number;
  /** Only those that some reading bears on; the cells' offsets come last. */
  values: FittedValue[];
  /** Measured less predicted RSRP; the one after is cross-validated. */
  residuals: { floor: number; at: Point; beforeDb: number; afterDb: number }[];
}

interface Unknown extends Parameter {
  name: string;
  unit: string;
}

/** The survey as a linear model. A parameter exists only once a reading bears on it, so all else stays exactly as it is. */
function linearise(scenario: Scenario): {
  unknowns: Map<string, Unknown>;
  observations: (Observation & { floor: number; at: Point })[];
} {
  const { radio, materials } = scenario;
  const building = new Building(scenario);
  const sources = new Map(transmitters(building, scenario.floors).map((source) => [source.cell.id, source]));
  const unknowns = new Map<string, Unknown>();
  const places = new Map<string, number>();
  const observations = scenario.floors.flatMap(({ survey = [] }, floor) =>
    survey.flatMap(({ at, cell: cellId, rsrpDbm }) => {
      const source = sources.get(cellId);
      if (!source) return [];
      const loss = pathLoss(building, source, building.spot(floor, at));
      const observation = {
        floor,
        at,
        lossDb: referencePowerDbm(radio, source.cell) - rsrpDbm - loss.lossDb,
        terms: [] as Observation['terms'],
      };
      const addTerm = (
        key: string,
        factor: number,
        name: string,
        unit: string,
        parameter: Parameter,
      ): void => {
        const place = places.get(key) ?? places.size;
        places.set(key, place);
        unknowns.set(key, { ...parameter, name, unit });
        observation.terms.push([place, factor]);
        observation.lossDb += factor * parameter.prior;
      };
      if (!statisticalModel(radio))
        addTerm(
          'exponent',
          10 * Math.log10(Math.max(1, loss.distanceM)),
          'Loss exponent',
          '',
          PRIORS.exponent(radio.pathLossExponent),
        );
      addTerm('offset', 1, 'Offset of all cells', 'dB', PRIORS.offset(radio.offsetDb));
      for (const index of new Set(loss.walls.map(({ material }) => material))) {
        const crossings = loss.walls.filter(({ material }) => material === index).length;
        addTerm(
          `material ${materials[index].id}`,
          crossings,
          materials[index].name,
          'dB',
          PRIORS.wall(materialLossDb(materials[index], radio.frequencyMHz)),
        );
      }
      addTerm(
        `cell ${cellId}`,
        1,
        `Offset of ${source.cell.name}`,
        'dB',
        PRIORS.cellOffset(source.cell.offsetDb),
      );
      return observation;
    }),
  );
  return { unknowns, observations };
}

function withValues(scenario: Scenario, fitted: Map<string, number>): Scenario {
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

/** Fits the exponent, the wall losses and the offsets to the floors' surveys. Under dominant path, the routes are those before the fit. */
export function calibrate(scenario: Scenario): Calibration {
  const { unknowns, observations } = linearise(scenario);
  const spots = observations.map(({ floor, at }) => `${floor} ${at}`);
  const spotCount = new Set(spots).size;
  if (spotCount < FOLDS)
    throw new InputError(
      `A calibration needs readings of this scenario's cells at ${FOLDS} spots or more, and there are ${spotCount}.`,
    );
  const [keys, parameters] = [[...unknowns.keys()], [...unknowns.values()]];
  const values = fitLoss(parameters, observations).map((value) => Number(value.toFixed(3)) + 0);
  const priors = parameters.map(({ prior }) => prior);
  const beforeDb = observations.map((observation) => residualDb(observation, priors));
  const afterDb = crossValidatedResidualsDb(parameters, observations, spots);
  const errors = { rmseBeforeDb: rootMeanSquare(beforeDb), rmseAfterDb: rootMeanSquare(afterDb) };
  const readings = parameters.map(() => 0);
  for (const { terms } of observations) for (const [parameter] of terms) readings[parameter]++;
  return {
    ...errors,
    scenario: {
      ...withValues(scenario, new Map(keys.map((key, i) => [key, values[i]]))),
      calibration: { ...errors, readings: observations.length },
    },
    values: sort(
      parameters
        .map(({ name, unit, prior }, i) => ({
          name,
          unit,
          before: prior,
          after: values[i],
          readings: readings[i],
        }))
        .entries(),
      ([i]) => keys[i].startsWith('cell '),
    ).map(([, value]) => value),
    residuals: observations.map(({ floor, at }, i) => ({
      floor,
      at,
      beforeDb: -beforeDb[i],
      afterDb: -afterDb[i],
    })),
  };
}
