import Papa from 'papaparse';
import { aim, antennaOf, DEG_PER_RAD, type Antenna } from '@shared/antennas/antennas';
import { fromDb, toDb } from '@shared/link/levels';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { quantileOfSorted } from '@shared/maths/statistics';
import { DEFAULT_MATERIALS } from '@shared/model/materials';
import {
  crossValidatedResidualsDb,
  fitLoss,
  PRIORS,
  residualDb,
  rootMeanSquare,
  type Observation,
} from '@shared/propagation/calibration/loss-fit';
import { drawLink } from '@shared/propagation/common/defaults';
import { modelOf } from '@shared/propagation/models';
import { Building } from '@shared/scene/building';
import { materialLossDb } from '@shared/scene/material-loss';
import { transmitters } from '@shared/scene/transmitters';
import { sharedFile } from './shared-data';

function rowsOf(path: string) {
  return Papa.parse<Record<string, number>>(new TextDecoder().decode(sharedFile(path).bytes), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: 'greedy',
  }).data;
}

/** A vertical array of `rows` elements half a wavelength apart, fed with unit power and steered down: TR 38.901 eq. (7.3-1). */
function verticalArray(element: Antenna, rows: number, steerDownDeg: number): Antenna {
  return {
    peakDbi: element.peakDbi + 10 * Math.log10(rows),
    gainDbi(rightDeg, downDeg) {
      const halfPhase =
        (Math.PI / 2) * (Math.sin(downDeg / DEG_PER_RAD) - Math.sin(steerDownDeg / DEG_PER_RAD));
      const factor =
        Math.abs(Math.sin(halfPhase)) < 1e-12
          ? rows
          : Math.sin(rows * halfPhase) ** 2 / (rows * Math.sin(halfPhase) ** 2);
      return element.gainDbi(rightDeg, downDeg) + 10 * Math.log10(Math.max(factor, 1e-12));
    },
  };
}

/** 3GPP's indoor calibration at 6 GHz through our model and antenna code: our figure less the companies' mean, at each percentile. */
export function indoorCalibrationErrorsDb(users: number) {
  const cells = [15, 35].flatMap((y) => [10, 30, 50, 70, 90, 110].map((x) => ({ at: [x, y], heightM: 3 })));
  const scenario = readScenario({
    radio: { model: 'inh-open', frequencyMHz: 6000, userHeightM: 1 },
    floors: [{ cells }],
  });
  const building = new Building(scenario);
  const sites = transmitters(building, scenario.floors);
  const array = verticalArray(antennaOf('3gpp-element', []), 10, 20);
  const sectors = [30, 150, 270].map((fromXDeg) =>
    aim(array, { azimuthDeg: 90 - fromXDeg, tiltDeg: 0, mounting: 'upright' }),
  );
  const noise = fromDb(-174 + toDb(20e6) + 9 - 24);
  const random = randomStream('indoor calibration');
  const drawn = Array.from({ length: users }, () => {
    const user = building.position(0, [120 * random.uniform(), 50 * random.uniform()]);
    const gains = sites.flatMap((site) => {
      const { lossDb, shadowingDb } = drawLink(modelOf(scenario.radio), building, site, user, random.uniform);
      const siteDb = -lossDb + shadowingDb * random.normal();
      return sectors.map((gainDbi) =>
        fromDb(siteDb + gainDbi(user.x - site.position.x, user.y - site.position.y, user.z - site.antennaZ)),
      );
    });
    const best = Math.max(...gains);
    return [toDb(best), toDb(best / (gains.reduce((sum, gain) => sum + gain, noise) - best))];
  });
  const [couplings, sinrs] = [0, 1].map((i) => Float64Array.from(drawn, (pair) => pair[i]).sort());
  return rowsOf('calibration/inh_6ghz_r1-165974.csv').map((row) => ({
    coupling: quantileOfSorted(couplings, row.cdf_percent / 100) - row.coupling_gain_db_mean,
    sinr: quantileOfSorted(sinrs, row.cdf_percent / 100) - row.sinr_db_mean,
  }));
}

const MATERIAL_OF_COLUMN = {
  Num_brick_wall: 'brick',
  Num_wood_wall: 'wood-door',
  Num_glass_wall: 'glass',
  Num_drywall: 'plasterboard',
  Num_column: 'concrete',
  Elevator: 'steel-door',
};

/** The calibration's fit, from its default priors, on a measured set at 3.5 GHz. */
export function measuredFit(name: string) {
  const rows = rowsOf(`measured/PL_${name}_C1.csv`).filter(
    (row) => typeof row['PL (dB)'] === 'number' && row['Distance (m)'] > 0,
  );
  const walls = Object.entries(MATERIAL_OF_COLUMN);
  const parameters = [
    PRIORS.exponent(2),
    PRIORS.offset(0),
    ...walls.map(([, id]) =>
      PRIORS.wall(
        materialLossDb(
          DEFAULT_MATERIALS.find((each) => each.id === id)!,
          3500,
        ),
      ),
    ),
  ];
  const observations = rows.map((row): Observation => ({
    lossDb: row['PL (dB)'] - 32.45 - 20 * Math.log10(3.5),
    terms: [
      10 * Math.log10(Math.max(1, row['Distance (m)'])),
      1,
      ...walls.map(([header]) => Number(row[header] ?? 0)),
    ].map((factor, i) => [i, factor]),
  }));
  const errorOf = (values: number[], some = observations) =>
    rootMeanSquare(some.map((each) => residualDb(each, values)));
  const random = randomStream('twenty', name);
  const fromTwenty = Array.from({ length: 50 }, () => {
    const shuffled = observations
      .map((each) => ({ each, order: random.uniform() }))
      .sort((a, b) => a.order - b.order)
      .map(({ each }) => each);
    return errorOf(fitLoss(parameters, shuffled.slice(0, 20)), shuffled.slice(20));
  });
  return {
    links: rows.length,
    beforeDb: errorOf(parameters.map(({ prior }) => prior)),
    fromTwentyDb: rootMeanSquare(fromTwenty),
    afterDb: rootMeanSquare(
      crossValidatedResidualsDb(
        parameters,
        observations,
        rows.map((_, i) => String(i)),
      ),
    ),
    wallsDb: fitLoss(parameters, observations).slice(2),
  };
}
