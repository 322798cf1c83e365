import { cross, range, sum } from 'd3-array';
import { expect, test } from 'vitest';
import { equipmentOf } from '@shared/link/equipment';
import { fromDb } from '@shared/link/levels';
import { evenSubbands } from '@shared/link/subbands';
import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { allCells } from '@shared/model/queries';
import { DropMaker } from '@shared/simulation/drops/drop';
import { followMeanPrices } from '@shared/simulation/masks/level-search';
import { MaskLayout } from '@shared/simulation/masks/mask-layout';
import { MeanGainNetwork } from '@shared/simulation/masks/mean-gain-network';
import { RateCurve, rateCurve } from '@shared/simulation/masks/rate-curve';
import { SwitchSearch } from '@shared/simulation/masks/switch-search';
import { rectangle, smallFile } from '../../support/scenarios';

/** Cells at random places in a hall with one wall, known by the mean gains of a few drops. */
function networkOf({ seed = 1, cells = 3, subbands = 3, carriers = 1, alpha = 1, external = [] }) {
  const random = randomStream(seed, 'hall');
  const own = range(cells).map(() => ({ at: [40 * random.uniform(), 25 * random.uniform()], powerDbm: 0 }));
  const zones = [{ polygon: rectangle(0, 0, 40, 25), users: 12 }];
  const scenario = readScenario(
    smallFile({ cells: [...own, ...external], zones }, { radio: { bandwidthMHz: 20 * carriers, carriers } }),
  );
  const maker = new DropMaker(scenario, seed);
  const shares = own.map(() => range(carriers).map(() => 1 / carriers));
  const layout = new MaskLayout(evenSubbands(scenario.radio, subbands), shares, maker.externalShares);
  const curves = allCells(scenario).map((cell) => rateCurve(equipmentOf(scenario, cell).downlink));
  return new MeanGainNetwork(
    layout,
    range(3).map((i) => maker.drawLevels(i)),
    curves,
    alpha,
  );
}

function fairRateAt(network, levels) {
  network.resetShares();
  network.load(levels, 100);
  return network.fairRate();
}

/** The best fair rate over every choice of one of the patterns for each cell. */
const exhaustive = (network, patterns) =>
  Math.max(
    ...cross(...range(network.layout.cells).map(() => patterns)).map((each) =>
      fairRateAt(network, each.flat()),
    ),
  );

const bestOfStarts = (network, search) =>
  Math.max(...range(4).map((start) => fairRateAt(network, search(randomStream(start), start))));

test('the rate curve follows a closed form and its derivative', () => {
  const curve = new RateCurve(Math.log1p);
  for (const sinr of [1e-5, 0.004, 0.3, 1, 7, 250, 3e5]) {
    expect(curve.efficiency(sinr) / Math.log1p(sinr)).toBeCloseTo(1, 1);
    expect(curve.slope * (1 + sinr)).toBeCloseTo(1, 1);
  }
  expect(curve.efficiency(7)).toBeCloseTo(Math.log(8), 3);
  expect(curve.efficiency(0)).toBe(0);
});

test.each([0, 0.5, 1, 2])('gain minus price is the slope of the utility at α = %d', (alpha) => {
  const external = [{ at: [45, 30], external: true, powerDbm: -10, carrierBackoffDb: [0, null] }];
  const network = networkOf({ alpha, subbands: 4, carriers: 2, external });
  const random = randomStream(alpha);
  const levels = network.levels.map(() => fromDb(-20 * random.uniform()));
  // The external cell makes the carriers differ, so each has its own columns.
  expect(levels).toHaveLength(3 * 2 * 4);
  network.load(levels, 3);
  const { gains, prices } = network.prices();
  const unit = Math.exp(network.logScale());
  const utility = (at, factor) => {
    network.load(levels.with(at, factor * levels[at]), 0);
    const rates = network.cells.flatMap(({ rates }) => [...rates]);
    return sum(rates, (rate) => (alpha === 1 ? Math.log(rate) : rate ** (1 - alpha) / (1 - alpha)));
  };
  levels.forEach((level, at) => {
    const slope =
      (utility(at, 1 + 1e-5) - utility(at, 1 - 1e-5)) / (2e-5 * level * network.layout.ceilings[at]);
    expect((unit * (gains[at] - prices[at]) - slope) / (unit * (gains[at] + prices[at]))).toBeCloseTo(0, 4);
  });
});

const ON_OFF = cross([0, 1], [0, 1], [0, 1]).slice(1);

test.each(cross(['on-off', 'range'] as const, [1, 2, 3]))(
  '%s masks equal an exhaustive search (seed %d)',
  (kind, seed) => {
    const network = networkOf({ seed });
    const patterns = ON_OFF.filter((pattern) => kind === 'on-off' || pattern.join('') !== '101');
    const found = bestOfStarts(network, (random, start) => {
      const levels = followMeanPrices(network, range(3).fill(start / 4), random);
      const masks = new SwitchSearch(network, kind, [0, 0, 0]).run(levels, random);
      for (const cell of range(3)) expect(patterns).toContainEqual([...network.layout.ofCell(masks, cell)]);
      return masks;
    });
    expect(found / exhaustive(network, patterns)).toBeCloseTo(1, 3);
  },
);

test.each([1, 2, 3])(
  'levels come within 0.5%% of an exhaustive search in steps of 6 dB (seed %d)',
  (seed) => {
    const network = networkOf({ seed, cells: 2, subbands: 2 });
    const levels = [0, 6, 12, 18, 24, 40].map((db) => fromDb(-db));
    const best = exhaustive(network, cross(levels, levels));
    expect(best / fairRateAt(network, [1, 1, 1, 1])).toBeGreaterThan(1.01);
    expect(
      bestOfStarts(network, (random) => followMeanPrices(network, [0, 0], random)) / best,
    ).toBeGreaterThan(0.995);
  },
);

test('every kind of search leaves each cell the share of its power that it must keep', () => {
  const [network, minMeans, random] = [networkOf({ subbands: 8 }), [0.9, 0.6, 0], randomStream(1)];
  const levels = followMeanPrices(network, minMeans, random);
  const switched = (['on-off', 'range'] as const).map((kind) =>
    new SwitchSearch(network, kind, minMeans).run(levels, random),
  );
  for (const found of [levels, ...switched]) {
    const means = range(3).map((cell) => network.layout.meanLevel(network.layout.ofCell(found, cell), cell));
    means.forEach((mean, cell) => expect(mean).toBeGreaterThanOrEqual(minMeans[cell]));
    expect(Math.min(...means)).toBeLessThan(0.9);
  }
});
