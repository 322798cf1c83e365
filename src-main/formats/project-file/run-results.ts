import { z } from 'zod';
import { MEASURES } from '@shared/coverage/targets';
import { exchangeLimits } from '@shared/features/backhaul/backhaul';
import { allCells } from '@shared/model/queries';
import { cellSchema, type Scenario } from '@shared/model/schema';
import { CHECK_STATUSES, VERDICTS } from '@shared/simulation/runs/assessment';
import type { RunSettings } from '@shared/simulation/strategies/run-settings';
import { STRATEGIES } from '@shared/simulation/strategies/strategies';

/**
 * The shapes that a run's results must have for its input, so that a file's results cannot break a screen or a report.
 * They only check: what is stored is the file's own value, with any fields that are not named here.
 */

export interface ResultSchemas {
  part: z.ZodType;
  summary: z.ZodType;
  kpis: z.ZodType;
}

/** JSON writes what is not finite as null. */
const figure = z.number().nullable();
const figures = z.array(figure);

function figuresNamed(...names: string[]): z.ZodObject {
  return z.object(Object.fromEntries(names.map((name) => [name, figure])));
}

const rateKpis = figuresNamed(
  'fairRateMbps',
  'meanRateMbps',
  'medianRateMbps',
  'edgeRateMbps',
  'totalRateMbps',
  'jainIndex',
  'unservedShare',
);

const linkCounts = figuresNamed('blocks', 'lostBlocks', 'resourceUse');
const slotOutcome = z.object({
  fullBuffer: linkCounts.extend({ ratesMbps: figures }).optional(),
  ftp: linkCounts.extend({ loadMbps: figure, fileBits: figures, fileMs: figures }).optional(),
});

const interval = z.tuple([figure, figure]).nullable();
const gain = z.object({ share: figure, interval });
const linkFigures = figuresNamed('blockErrorRate', 'resourceUse').extend({ gain: gain.nullable() });
const slotSummary = z.object({
  fullBuffer: linkFigures
    .extend({ ...rateKpis.shape, survivingShare: figure, starvedUsers: figure })
    .optional(),
  ftp: figuresNamed('meanThroughputMbps', 'medianThroughputMbps', 'edgeThroughputMbps')
    .extend({ ...linkFigures.shape, loadMbps: figure, files: figure, unfinishedFiles: figure })
    .optional(),
});

const point = z.tuple([z.number(), z.number()]);
const coverage = figuresNamed('areaM2', 'rsrpShare', 'sinrShare', 'medianSinrDb');
const targets = z.array(
  figuresNamed('threshold', 'share', 'required').extend({
    zone: z.object({ id: z.string(), name: z.string() }).nullable(),
    measure: z.enum(MEASURES),
    over: z.enum(['area', 'users']),
    passed: z.boolean(),
  }),
);

const check = z.object({
  kind: z.string(),
  floor: z.string().nullable(),
  status: z.enum(CHECK_STATUSES),
  text: z.string(),
  place: z
    .object({
      floorId: z.string(),
      at: point,
      box: figuresNamed('minX', 'minY', 'maxX', 'maxY').optional(),
      cellIds: z.array(z.string()).optional(),
    })
    .optional(),
  layer: z.string().optional(),
});

function assessmentSchema(scenario: Scenario): z.ZodType {
  const { floors } = scenario;
  const verdict = z.enum(VERDICTS);
  const service = z.object({ demandMetShare: figure, speedTest: figuresNamed('medianMbps', 'edgeMbps') });
  const perCell = figures.length(allCells(scenario).length);
  const direction = service.extend({
    loads: perCell,
    stressLoads: perCell,
    floors: z.array(service.nullable()).length(floors.length),
    zones: z
      .array(z.array(service.nullable()))
      .refine(
        (lists) =>
          lists.length === floors.length && lists.every((list, i) => list.length === floors[i].zones.length),
        'must have an entry for each zone',
      ),
  });
  return z.object({
    verdict,
    checks: z.array(check),
    floors: z.array(z.object({ id: z.string(), verdict, coverage, targets })).length(floors.length),
    capacity: z.object({ downlink: direction, uplink: direction }).nullable(),
  });
}

function byStrategy({ strategies }: RunSettings, each: z.ZodType): z.ZodType {
  return z.strictObject(Object.fromEntries(strategies.map((strategy) => [strategy, each])), {
    error: ({ code }) => (code === 'unrecognized_keys' ? 'has a strategy that was not run' : undefined),
  });
}

export function floorSchemas(scenario: Scenario, settings: RunSettings): ResultSchemas {
  const cells = allCells(scenario).length;
  const cell = z.int().min(-1).lt(cells);
  const perCell = figures.length(cells);
  const perCarrier = z.array(figures.length(scenario.radio.carriers)).length(cells);
  const masks = z.array(cellSchema.shape.maskDb.unwrap()).length(cells);
  const user = z
    .object({ floor: z.int(), zone: z.int(), at: point, cell })
    .refine(({ floor, zone }) => scenario.floors[floor]?.zones[zone], 'is in no zone of the scenario');
  const mapped = z.object({ coverage, targets, assessment: assessmentSchema(scenario).optional() });
  const outcome = z.object({
    ratesMbps: figures,
    estimatedRatesMbps: figures.optional(),
    slots: slotOutcome.optional(),
    powerShares: figures.length(cells * scenario.radio.carriers),
    historyMbps: figures,
    converged: z.boolean(),
    signalling: figuresNamed('messages', 'bytes'),
    movedUsers: figure,
    servingCells: z.array(cell).optional(),
    loads: perCell,
    plan: perCarrier.optional(),
    masks: masks.optional(),
  });
  const strategySummary = rateKpis.extend({
    ...figuresNamed('demandMetShare', 'convergedShare', 'sweeps', 'messages', 'signallingBytes', 'movedUsers')
      .shape,
    estimated: rateKpis.optional(),
    slots: slotSummary.optional(),
    percentilesMbps: figures.min(1),
    convergenceMbps: figures,
    powersDbm: perCarrier,
    plan: perCarrier.optional(),
    masks: masks.optional(),
    mapped: mapped.optional(),
    loads: perCell,
    overloadedShares: perCell,
  });
  const strategy = z.enum(STRATEGIES).extract(settings.strategies);
  const ladder = z.partialRecord(
    strategy,
    z.object({ edgeIntervalMbps: interval, medianIntervalMbps: interval, gain: gain.nullable() }),
  );
  const cellCurve = z.object({
    points: z.array(z.object({ cells: z.int().min(1), gain: z.number() })).min(1),
    drops: z.int().min(1),
  });
  const staticPlan = z.object({
    baselines: z.array(strategy).min(1),
    gains: z.array(z.object({ strategy, over: z.array(gain.nullable()) })).min(1),
  });
  return {
    part: z
      .object({ users: z.array(user), strategies: byStrategy(settings, outcome) })
      .refine(
        ({ users, strategies }) =>
          Object.values(strategies as Record<string, z.output<typeof outcome>>).every(
            ({ ratesMbps }) => ratesMbps.length === users.length,
          ),
        'must have a rate for each user',
      ),
    summary: mapped.extend({
      strategies: byStrategy(settings, strategySummary),
      staticPlan: staticPlan.optional(),
      ladder: ladder.optional(),
      cellCurve: cellCurve.optional(),
      cellUsers: perCell,
    }),
    kpis: byStrategy(settings, rateKpis),
  };
}

export function backhaulSchemas(scenario: Scenario): ResultSchemas {
  return {
    part: z.object({
      served: z.array(z.boolean()),
      uncoordinatedMbps: figures,
      limited: z
        .array(z.object({ ratesMbps: figures, bytes: figure }))
        .length(exchangeLimits(scenario).length),
    }),
    summary: z.object({
      uncoordinatedFairRateMbps: figure,
      points: z
        .array(figuresNamed('priceNeighbours', 'priceInterval', 'fairRateMbps', 'signallingBytes'))
        .min(1),
    }),
    kpis: z.null(),
  };
}

export function sweepSchemas(settings: RunSettings, values: number): ResultSchemas {
  return {
    part: byStrategy(settings, z.object({ ratesMbps: figures, served: z.array(z.boolean()) })),
    summary: z.array(byStrategy(settings, rateKpis)).length(values),
    kpis: z.null(),
  };
}
