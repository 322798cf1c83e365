import { mapGrid } from '@shared/coverage/coverage-kpis';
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

const QUICK_MS = 150;

/** A floor's map, kept up to date by a worker. While it is busy, only the latest wish is remembered. */
export class LiveMap {
  reply = $state.raw<MapReply | null>(null);
  error = $state<string | null>(null);
  private worker: Worker | null = null;
  private wanted: MapSubject | null = null;
  private asked: MapSubject | null = null;
  /** When each request that the worker has not yet answered was sent. */
  private readonly askedAtMs: number[] = [];
  private isQuick = false;
  /** The parts of the setting that the worker has. Documents are immutable, so identity tells a change. */
  private sent: unknown[] = [];
  private spare: ArrayBuffer | null = null;
  /** [floor] */
  private sentWalls: Wall[][] = [];

  /** Call while a component is set up. */
  constructor(subject: () => MapSubject) {
    $effect(() => {
      const next = subject();
      this.wanted = allCells(next.scenario).length > 0 ? next : null;
      if (!this.wanted) this.reply = null;
      else this.requestIfFree();
    });
    $effect(() => () => this.worker?.terminate());
  }

  /** While maps are quick, the worker is given the next before it has answered, or it would idle while the page draws a frame. */
  private requestIfFree(): void {
    const { wanted, asked, askedAtMs, isQuick } = this;
    if (wanted && wanted !== asked && askedAtMs.length < (isQuick ? 2 : 1)) this.request(wanted);
  }

  private request(subject: MapSubject): void {
    const { scenario, floor, layer, probe = null } = subject;
    const { radio, materials, antennas, targets } = scenario;
    const { outline, exclusions, openings, zones } = scenario.floors[floor];
    const floors = scenario.floors.map(({ elevationM, heightM, slabLossDb, walls, obstacles, openings }) => ({
      elevationM,
      heightM,
      slabLossDb,
      walls,
      obstacles,
      openings,
    }));
    const site: Scene = {
      radio,
      materials,
      antennas,
      floors: floors.map((storey) => ({ ...storey, walls: [] })),
    };
    const grid = mapGrid(boundsOnly(scenario.floors[floor]), allCells(scenario).length);
    const parts = [
      radio,
      materials,
      antennas,
      floor,
      JSON.stringify(grid),
      ...floors.flatMap((storey) => Object.values(storey)),
    ];
    const changed = parts.length !== this.sent.length || parts.some((part, i) => part !== this.sent[i]);
    const request: MapRequest = {
      setting: changed
        ? {
            site,
            wallPatches: floors.map(({ walls }, i) => patchBetween(this.sentWalls[i] ?? [], walls)),
            floor,
            grid,
          }
        : undefined,
      floors: scenario.floors.map(({ cells }) => ({ cells })),
      area: { outline, exclusions, openings, zones },
      targets,
      layer,
      probe,
      spare: this.spare,
    };
    this.spare = null;
    [this.sent, this.sentWalls, this.asked] = [parts, floors.map(({ walls }) => walls), subject];
    this.askedAtMs.push(performance.now());
    (this.worker ??= this.startWorker()).postMessage(request, request.spare ? [request.spare] : []);
  }

  private startWorker(): Worker {
    const worker = new MapWorker();
    worker.onmessage = ({ data }: MessageEvent<MapReply>) => {
      if (data.answers) this.finish(data, null);
      else this.show(data);
    };
    worker.onerror = ({ message }) => this.finish(null, `The map could not be worked out: ${message}`);
    return worker;
  }

  /** The last reply's memory is handed back at once, since the collector's pauses would show in a drag. */
  private show(reply: MapReply | null): void {
    const last = this.reply;
    this.reply = this.wanted && reply;
    this.spare = last?.values.buffer ?? null;
    last?.picture.close();
  }

  private finish(reply: MapReply | null, error: string | null): void {
    this.show(reply);
    this.error = error;
    this.isQuick = performance.now() - (this.askedAtMs.shift() ?? 0) < QUICK_MS;
    if (error) {
      this.worker?.terminate();
      [this.worker, this.sent, this.sentWalls] = [null, [], []];
      this.askedAtMs.length = 0;
    }
    this.requestIfFree();
  }
}
