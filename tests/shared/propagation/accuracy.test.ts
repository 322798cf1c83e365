import { describe, expect, test } from 'vitest';
import { indoorCalibrationErrorsDb, measuredFit } from '../../support/accuracy';
import { hasSharedData } from '../../support/shared-data';

describe.skipIf(!hasSharedData)('against public data', () => {
  test('the 3GPP indoor calibration is met within 0.5 dB at every percentile', () => {
    const errors = indoorCalibrationErrorsDb(50_000);
    expect(errors).toHaveLength(19);
    expect(
      Math.max(...errors.flatMap(({ coupling, sinr }) => [Math.abs(coupling), Math.abs(sinr)])),
    ).toBeLessThan(0.5);
  });

  test.each([
    ['Comms', 6.4],
    ['Library', 5.5],
    ['SSE', 6.3],
  ])(
    'the fit on %s is within 0.2 dB of least squares’ %d, with no negative wall, and twenty links help',
    (name, referenceDb) => {
      const { beforeDb, fromTwentyDb, afterDb, wallsDb } = measuredFit(name);
      expect(afterDb).toBeLessThanOrEqual(referenceDb + 0.2);
      expect(Math.min(...wallsDb)).toBeGreaterThanOrEqual(0);
      expect(fromTwentyDb).toBeLessThan(beforeDb - 2);
    },
  );
});
