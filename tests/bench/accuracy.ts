import { indoorCalibrationErrorsDb, measuredFit } from '../support/accuracy';

const errors = indoorCalibrationErrorsDb(50_000);
const worst = (key: 'coupling' | 'sinr') =>
  Math.max(...errors.map((error) => Math.abs(error[key]))).toFixed(2);
console.log(
  `3GPP indoor calibration, worst of ${errors.length} percentiles: coupling loss ${worst('coupling')} dB, SINR ${worst('sinr')} dB`,
);
for (const name of ['Comms', 'Library', 'SSE']) {
  const { links, beforeDb, fromTwentyDb, afterDb, wallsDb } = measuredFit(name);
  console.log(
    `${name}, ${links} links: RMSE ${beforeDb.toFixed(2)} unfitted, ${fromTwentyDb.toFixed(2)} from 20 links, ${afterDb.toFixed(2)} cross-validated; least wall ${Math.min(...wallsDb).toFixed(2)} dB`,
  );
}
