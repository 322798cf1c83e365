import { z } from 'zod';
import { InputError, naming } from '../../base/errors';
import { validate } from '../../base/validation';
import { readScenario } from '../../loading/read-scenario';
import { radioSchema, type Cell, type Radio, type Scenario } from '../../model/schema';
import { rateKpis, type RateKpis, type RateSample } from '../../simulation/kpis/kpis';
import { partialResultOf, type PartialResult } from '../../simulation/kpis/partial-result';
import { FloorRun } from '../../simulation/runs/floor-run';
import { rateSamples } from '../../simulation/runs/summary';
import {
  alphaSchema,
  checkRunnable,
  runSettingsSchema,
  type RunSettings,
} from '../../simulation/strategies/run-settings';
import {
  BASELINE,
  STRATEGY_INFO,
  strategyEntries,
  type ByStrategy,
  type Strategy,
} from '../../simulation/strategies/strategies';

export const SWEPT_SETTINGS = ['fairness', 'power', 'load', 'bandwidth', 'carriers', 'antennas'] as const;
export type SweptSetting = (typeof SWEPT_SETTINGS)[number];
const MAX_SWEEP_VALUES = 20;

export const sweepSchema = z.object({
  setting: z.enum(SWEPT_SETTINGS),
  values: z
    .array(z.number())
    .min(2)
    .max(MAX_SWEEP_VALUES)
    .transform((values) => [...new Set(values)].sort((a, b) => a - b)),
});

export type Sweep = z.output<typeof sweepSchema>;

interface Case {
  scenario: Scenario;
  settings: RunSettings;
}

export interface SweepInput extends Case {
  sweep: Sweep;
}

export type SweepDrop = ByStrategy<RateSample>;
/** [value] */
export type SweepSummary = ByStrategy<RateKpis>[];

function changed(
  base: Case,
  radio: Partial<Radio>,
  change: (cell: Cell) => Partial<Cell> = () => ({}),
): Case {
  const floors = base.scenario.floors.map((floor) => ({
    ...floor,
    cells: floor.cells.map((cell) => ({ ...cell, ...change(cell) })),
  }));
  return { ...base, scenario: { ...base.scenario, radio: { ...base.scenario.radio, ...radio }, floors } };
}

interface SweepKind {
  name: string;
  axis: string;
  usual: number[];
  valid: z.ZodType<number>;
  vary(base: Case, value: number): Case;
}

export const SWEEPS: Record<SweptSetting, SweepKind> = {
  fairness: {
    name: 'Fairness',
    axis: 'Fairness, α',
    usual: [0, 0.5, 1, 2, 4],
    valid: alphaSchema,
    vary: (base, alpha) => ({ ...base, settings: { ...base.settings, alpha } }),
  },
  power: {
    name: 'Power',
    axis: 'Change of each cell’s power, dB',
    usual: [-30, -20, -10, 0, 6],
    valid: z.number().min(-100).max(100),
    vary: (base, db) => changed(base, {}, (cell) => (cell.external ? {} : { powerDbm: cell.powerDbm + db })),
  },
  load: {
    name: 'Load',
    axis: 'Users, % of now',
    usual: [25, 50, 100, 150, 200],
    valid: z.number().min(0),
    vary({ scenario, settings }, percent) {
      // The running total is rounded, so that many small zones do not all round the same way.
      let exact = 0;
      const scaled = (users: number): number =>
        -Math.round(exact) + Math.round((exact += (users * percent) / 100));
      const floors = scenario.floors.map((floor) => ({
        ...floor,
        zones: floor.zones.map((zone) => ({ ...zone, users: scaled(zone.users) + 0 })),
      }));
      return { settings, scenario: { ...scenario, floors } };
    },
  },
  bandwidth: {
    name: 'Bandwidth',
    axis: 'Bandwidth, MHz',
    usual: [20, 40, 60, 80, 100],
    valid: radioSchema.shape.bandwidthMHz,
    vary: (base, bandwidthMHz) => changed(base, { bandwidthMHz }),
  },
  carriers: {
    name: 'Carriers',
    axis: 'Carriers in the band',
    usual: [1, 2, 4],
    valid: radioSchema.shape.carriers,
    // Settings per carrier mean nothing for another number of them.
    vary: (base, carriers) => changed(base, { carriers }, () => ({ carrierBackoffDb: undefined })),
  },
  antennas: {
    name: 'Antennas',
    axis: 'Antennas of each cell',
    usual: [1, 2, 4],
    valid: radioSchema.shape.txAntennas,
    vary: (base, txAntennas) => changed(base, {}, (cell) => (cell.external ? {} : { txAntennas })),
  },
};

/** [value] Throws, naming the value, if one cannot be run. */
export function sweepCases({ sweep: { setting, values }, ...base }: SweepInput): Case[] {
  if (values.length < 2) throw new InputError('A sweep needs two different values or more.');
  return values.map((value) =>
    naming(`${SWEEPS[setting].name} at ${value}`, () => {
      validate(z.object({ [setting]: SWEEPS[setting].valid }), { [setting]: value });
      const varied = SWEEPS[setting].vary(base, value);
      const scenario = readScenario(varied.scenario);
      checkRunnable(scenario);
      return {
        scenario,
        settings: validate(runSettingsSchema, { ...varied.settings, channelErrorDb: null }),
      };
    }),
  );
}

/** Parts go through the drops of one value, and then of the next. */
export function sweepDrops(input: SweepInput): (...part: Parameters<FloorRun['compute']>) => SweepDrop {
  const { drops, strategies } = input.settings;
  const runs = sweepCases(input).map(({ scenario, settings }) => new FloorRun(scenario, settings));
  return (part, task) => {
    const drop = runs[Math.floor(part / drops)].compute(part % drops, task);
    return Object.fromEntries(strategies.map((strategy) => [strategy, rateSamples([drop], strategy)[0]]));
  };
}

export function partialSweepResults(
  { sweep, ...base }: SweepInput,
  drop: SweepDrop,
  part: number,
): PartialResult[] {
  const value = sweep.values[Math.floor(part / base.settings.drops)];
  const { alpha } = SWEEPS[sweep.setting].vary(base, value).settings;
  const label = (strategy: Strategy): string => `${STRATEGY_INFO[strategy].name} at ${value}`;
  return strategyEntries(drop).map(([strategy, sample]) => ({
    ...partialResultOf(label(strategy), sample, alpha),
    colour: STRATEGY_INFO[strategy].colour,
    baseline: label(BASELINE),
  }));
}

export function summariseSweep(input: SweepInput, parts: readonly SweepDrop[]): SweepSummary {
  return sweepCases(input).map(({ settings: { alpha, drops, strategies } }, value) => {
    const own = parts.slice(value * drops, (value + 1) * drops);
    return Object.fromEntries(
      strategies.map((strategy) => [
        strategy,
        rateKpis(
          own.flatMap((drop) => drop[strategy] ?? []),
          alpha,
        ),
      ]),
    );
  });
}
