import { z } from 'zod';
import { InputError, naming } from '../../base/errors';
import { validate } from '../../base/validation';
import { withRadio } from '../../editing/masks';
import { readScenario } from '../../loading/read-scenario';
import { radioSchema, type Cell, type Radio, type Scenario } from '../../model/schema';
import { rateKpis, type RateKpis, type RateSample } from '../../simulation/kpis/kpis';
import { partialResultOf, type PartialResult } from '../../simulation/kpis/partial-result';
import { FloorRun } from '../../simulation/runs/floor-run';
import type { FloorRunInput } from '../../simulation/runs/run-record';
import { checkRunnable } from '../../simulation/runs/runnable';
import { rateSamples } from '../../simulation/runs/summary';
import { alphaSchema, runSettingsSchema, type RunSettings } from '../../simulation/strategies/run-settings';
import {
  BASELINE,
  STRATEGY_INFO,
  strategyEntries,
  type ByStrategy,
  type Strategy,
} from '../../simulation/strategies/strategies';
import type { RunPlans } from '../../simulation/planning/find-plans';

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

export interface SweepInput extends FloorRunInput {
  sweep: z.output<typeof sweepSchema>;
}

export type SweepDrop = ByStrategy<RateSample>;
/** [value] the KPIs at each value of the swept setting. */
export type SweepSummary = ByStrategy<RateKpis>[];

/** The input of the run for one value of the swept setting. */
interface SweepCase {
  scenario: Scenario;
  settings: RunSettings;
}

function withChanges(
  base: FloorRunInput,
  radio: Partial<Radio>,
  change?: (cell: Cell) => Partial<Cell>,
): SweepCase {
  const floors = base.scenario.floors.map((floor) => ({
    ...floor,
    cells: floor.cells.map((cell) => ({ ...cell, ...change?.(cell) })),
  }));
  return { ...base, scenario: withRadio({ ...base.scenario, floors }, { ...base.scenario.radio, ...radio }) };
}

interface SweepKind {
  name: string;
  axis: string;
  defaultValues: number[];
  schema: z.ZodType<number>;
  vary(base: FloorRunInput, value: number): FloorRunInput;
}

export const SWEEPS: Record<SweptSetting, SweepKind> = {
  fairness: {
    name: 'Fairness',
    axis: 'Fairness, α',
    defaultValues: [0, 0.5, 1, 2, 4],
    schema: alphaSchema,
    vary: (base, alpha) => ({ ...base, settings: { ...base.settings, alpha } }),
  },
  power: {
    name: 'Power',
    axis: 'Change of each cell’s power, dB',
    defaultValues: [-30, -20, -10, 0, 6],
    schema: z.number().min(-100).max(100),
    vary: (base, db) =>
      withChanges(base, {}, (cell) => (cell.external ? {} : { powerDbm: cell.powerDbm + db })),
  },
  load: {
    name: 'Load',
    axis: 'Users, % of the present number',
    defaultValues: [25, 50, 100, 150, 200],
    schema: z.number().min(0),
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
    defaultValues: [20, 40, 60, 80, 100],
    schema: radioSchema.shape.bandwidthMHz,
    vary: (base, bandwidthMHz) => withChanges(base, { bandwidthMHz }),
  },
  carriers: {
    name: 'Carriers',
    axis: 'Carriers in the band',
    defaultValues: [1, 2, 4],
    schema: radioSchema.shape.carriers,
    // The cells' back-offs per carrier do not apply to a different number of carriers.
    vary: (base, carriers) => withChanges(base, { carriers }, () => ({ carrierBackoffDb: undefined })),
  },
  antennas: {
    name: 'Antennas',
    axis: 'Antennas of each cell',
    defaultValues: [1, 2, 4],
    schema: radioSchema.shape.txAntennas,
    vary: (base, txAntennas) => withChanges(base, {}, (cell) => (cell.external ? {} : { txAntennas })),
  },
};

/** Returns the run input for each value. If one cannot be run, the error names its value. */
export function sweepCases({ sweep: { setting, values }, ...base }: SweepInput): FloorRunInput[] {
  if (values.length < 2) throw new InputError('A sweep needs at least two different values.');
  return values.map((value) =>
    naming(`${SWEEPS[setting].name} at ${value}`, () => {
      validate(z.object({ [setting]: SWEEPS[setting].schema }), { [setting]: value });
      const varied = SWEEPS[setting].vary(base, value);
      const scenario = readScenario(varied.scenario);
      checkRunnable(scenario);
      const settings = validate(runSettingsSchema, { ...varied.settings, channelErrorDb: null });
      return { scenario, settings };
    }),
  );
}

/** The parts are numbered through all drops of the first value, then all drops of the second, and so on. */
export function sweepDrops(
  input: SweepInput,
  plans?: readonly RunPlans[],
): (...part: Parameters<FloorRun['compute']>) => SweepDrop {
  const { drops, strategies } = input.settings;
  const runs = sweepCases(input).map(
    ({ scenario, settings }, i) => new FloorRun(scenario, settings, plans?.[i]),
  );
  return (part, task) => {
    const drop = runs[Math.floor(part / drops)].compute(part % drops, task);
    return Object.fromEntries(strategies.map((strategy) => [strategy, rateSamples([drop], strategy)[0]]));
  };
}

export function partialSweepResults(input: SweepInput, drop: SweepDrop, part: number): PartialResult[] {
  const { sweep, ...base } = input;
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
    const valueParts = parts.slice(value * drops, (value + 1) * drops);
    const samplesOf = (strategy: Strategy) => valueParts.flatMap((drop) => drop[strategy] ?? []);
    return Object.fromEntries(strategies.map((each) => [each, rateKpis(samplesOf(each), alpha)]));
  });
}
