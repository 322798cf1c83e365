import { expect, test } from 'vitest';
import { newScenario } from '@shared/editing/new-scenario';
import { withBand, withTechnology } from '@shared/editing/presets';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { readScenario } from '@shared/loading/read-scenario';
import { BAND_IDS } from '@shared/model/bands';
import { radioSchema } from '@shared/model/schema';
import { prober } from '../../support/radio';
import { rectangle, smallScenario } from '../../support/scenarios';

const N3 = { band: 'n3', frequencyMHz: 1840, subcarrierKHz: 15 };
const FDD = { downlinkShare: 1, uplinkShare: 1 };
const LTE = { technology: 'lte', subcarrierKHz: 15 };
const USUAL_LTE = { ...LTE, downlinkModulation: '64qam', overheadShare: 0.25 };

const matching = (patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
const warningsOf = (radio: object) => radioWarnings(readScenario({ radio, floors: [{}] }));

test.each(BAND_IDS)('there is no warning after choosing band %s, from any other', (band) => {
  for (const from of ['n3', 'B48', 'n79'] as const)
    expect(warningsOf(withBand(withBand(radioSchema.parse({ bandwidthMHz: 200 }), from), band))).toEqual([]);
});

test('there is none in a new project, nor after changing its technology', () => {
  const { radio } = newScenario({ floors: [{}] });
  const lte = withTechnology({ ...radio, bandwidthMHz: 200 }, 'lte');
  expect([radio, lte, withTechnology(lte, 'nr')].flatMap(warningsOf)).toEqual([]);
});

test.each([
  [N3, [/n3 is an FDD band.*74\.3% and 22\.9%/]],
  [{ ...N3, downlinkShare: 1 }, [/FDD band/]],
  [{ ...N3, ...FDD }, []],
  [{ band: 'n78', ...FDD }, [/n78 is a TDD band.*more than 100%/]],
  [FDD, []],
  [{ downlinkShare: 0.8, uplinkShare: 0.3 }, [/In TDD.*more than 100%/]],
  [{ downlinkShare: 0.7, uplinkShare: 0.3 }, []],
  [{ band: 'B48' }, [/is 5G NR, but B48 is a band for LTE/]],
  [{ band: 'n48', ...USUAL_LTE }, [/is LTE, but n48 is a band for 5G NR/]],
  // 7.4063 / 5.5547 bits x 0.86 / 0.75 = 1.53
  [LTE, [/modulation and overhead of 5G.* 53% above/]],
  [{ ...USUAL_LTE, downlinkModulation: '256qam' }, []],
  [{ uplinkLayers: 4 }, [/4 uplink layers/]],
  [{ unservedBelowDbm: -90 }, [/under the minimum RSRP/]],
  [
    { band: 'n1', ...FDD, carriers: 3, model: 'inh-open' },
    [/not within band n1/, /no carrier of 13\.33 MHz/, /ignores the drawn walls/],
  ],
])('the radio %j gives the warnings %s', (radio, patterns) => {
  expect(radioWarnings(smallScenario({}, { radio }))).toEqual(matching(patterns));
});

test('requirements that the equipment cannot meet are named', () => {
  const zones = [{ polygon: rectangle(0, 0, 9, 9), uplinkDemandMbps: 1, targets: { downlinkMbps: 330 } }];
  expect(radioWarnings(smallScenario({ zones }, { radio: { uplinkShare: 0 } }))).toEqual(
    matching([/uplink demand.*0%/, /330 Mbit.*peak rate of 324 /]),
  );
});

test('a cell beyond its type is named', () => {
  const warningsWith = (cell) =>
    radioWarnings(smallScenario({ cells: [{ id: 'A', at: [1, 1], type: 'home', ...cell }] }));
  expect(warningsWith({})).toEqual([]);
  for (const cell of [{ powerDbm: 21 }, { txAntennas: 4 }])
    expect(warningsWith(cell)).toEqual(matching([/^A has more power or antennas/]));
});

test('a cell above a slab is named only if the slab covers its floor, and a slab without an outline does not shield', () => {
  const hall = {
    heightM: 4,
    outline: rectangle(0, 0, 20, 10),
    cells: [{ id: 'A', at: [5, 5], heightM: 3.8 }],
  };
  const under = (outline) => readScenario({ floors: [hall, { name: 'Upper', elevationM: 3.4, outline }] });
  expect(radioWarnings(under(hall.outline))).toEqual(matching([/^A is above the slab of Upper/]));
  expect(radioWarnings(under(rectangle(0, 0, 8, 10)))).toEqual([]);
  const lossDb = (scenario) => prober(scenario)(6, 6).lossDb.A;
  expect(lossDb(under([]))).toBe(lossDb(readScenario({ floors: [hall] })));
  expect(lossDb(under(hall.outline))).toBeCloseTo(lossDb(under([])) + 20, 9);
});
