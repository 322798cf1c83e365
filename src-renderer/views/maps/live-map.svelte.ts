import { mapGrid } from '@shared/coverage/floor-maps';
import type { LayerId } from '@shared/coverage/layers/layer';
import { patchBetween } from '@shared/editing/list-patch';
import type { Point } from '@shared/geometry/point';
import { allCells } from '@shared/model/queries';
import type { Scenario, Wall } from '@shared/model/schema';
import type { Scene } from '@shared/scene/building';
import { boundsOnly } from '../canvas/bounds';
import type { MapReply, MapRequest } from './map-messages';
import MapWorker from './map-worker?worker&inline';

export interface MapSubject {
  scenario: Scenario;
  floor: number;
  layer: LayerId;
  probe?: Point | null;
}

/** A map that arrives within this time counts as quick. */
const QUICK_MS = 150;

/** A floor's map, kept up to date by a worker. While the worker is busy, only the latest change is remembered. */
export class LiveMap {
  reply = $state.raw<MapReply | null>(null);
  error = $state<string | null>(null);
  private worker: Worker | null = null;
  private wanted: MapSubject | null = null;
  private requested: MapSubject | null = null;
  /** The time at which each unanswered request was sent. */
  private readonly requestTimesMs: number[] = [];
  private isQuick = false;
  /** The parts of the scene that the worker already has. Documents are immutable, so comparing identities finds any change. */
  private sentParts: unknown[] = [];
  private reusableBuffer: ArrayBuffer | null = null;
  /** [floor] */
  private sentWalls: Wall[][] = [];

  /** Call this while a component initialises, since it creates effects. */
  constructor(subject: () => MapSubject) {
    $effect(() => {
      const next = subject();
      this.wanted = allCells(next.scenario).length > 0 ? next : null;
      if (!this.wanted) this.reply = null;
      else this.requestIfFree();
    });
    $effect(() => () => this.worker?.terminate());
  }

  /** While maps are quick, two requests may be in flight, so that the worker is not idle while the page draws. */
  private requestIfFree(): void {
    const { wanted, requested, requestTimesMs, isQuick } = this;
    if (wanted && wanted !== requested && requestTimesMs.length < (isQuick ? 2 : 1)) this.request(wanted);
  }

  private request(subject: MapSubject): void {
    const { scenario, floor, layer, probe = null } = subject;
    const { radio, materials, antennas, cellTypes, targets } = scenario;
    const { outline, exclusions, openings, zones } = scenario.floors[floor];
    const floors = scenario.floors.map(
      ({ elevationM, heightM, slabLossDb, outline, walls, obstacles, openings }) => ({
        elevationM,
        heightM,
        slabLossDb,
        outline,
        walls,
        obstacles,
        openings,
      }),
    );
    const scene: Scene = {
      radio,
      materials,
      antennas,
      floors: floors.map((each) => ({ ...each, walls: [] })),
    };
    const grid = mapGrid(boundsOnly(scenario.floors[floor]), allCells(scenario).length);
    const parts = [
      radio,
      materials,
      antennas,
      floor,
      JSON.stringify(grid),
      ...floors.flatMap((each) => Object.values(each)),
    ];
    const changed =
      parts.length !== this.sentParts.length || parts.some((part, i) => part !== this.sentParts[i]);
    const request: MapRequest = {
      setup: changed
        ? {
            scene,
            wallPatches: floors.map(({ walls }, i) => patchBetween(this.sentWalls[i] ?? [], walls)),
            floor,
            grid,
          }
        : undefined,
      network: {
        radio,
        cellTypes,
        floors: scenario.floors.map(({ cells, zones, exclusions, openings }) => ({
          cells,
          zones,
          exclusions,
          openings,
        })),
      },
      area: { outline, exclusions, openings, zones },
      targets,
      layer,
      probe,
      reusableBuffer: this.reusableBuffer,
    };
    this.reusableBuffer = null;
    [this.sentParts, this.sentWalls, this.requested] = [parts, floors.map(({ walls }) => walls), subject];
    this.requestTimesMs.push(performance.now());
    (this.worker ??= this.startWorker()).postMessage(
      request,
      request.reusableBuffer ? [request.reusableBuffer] : [],
    );
  }

  private startWorker(): Worker {
    const worker = new MapWorker();
    worker.onmessage = ({ data }: MessageEvent<MapReply>) => {
      if (data.isAnswer) this.finish(data, null);
      else this.show(data);
    };
    worker.onerror = ({ message }) => this.finish(null, `The map could not be computed: ${message}`);
    return worker;
  }

  /** The previous reply's memory is recycled at once, because garbage collection pauses would be visible during a drag. */
  private show(reply: MapReply | null): void {
    const last = this.reply;
    this.reply = this.wanted && reply;
    this.reusableBuffer = last?.values.buffer ?? null;
    last?.picture.close();
  }

  private finish(reply: MapReply | null, error: string | null): void {
    this.show(reply);
    this.error = error;
    this.isQuick = performance.now() - (this.requestTimesMs.shift() ?? 0) < QUICK_MS;
    if (error) {
      this.worker?.terminate();
      [this.worker, this.sentParts, this.sentWalls] = [null, [], []];
      this.requestTimesMs.length = 0;
    }
    this.requestIfFree();
  }
}
