import type { Steps } from '@shared/base/task';
import { CoverageMapper, type Coverage } from '@shared/coverage/coverage';
import { areaMask } from '@shared/coverage/coverage-kpis';
import { paintMap, shownCells } from '@shared/coverage/layers/paint';
import { layerOf } from '@shared/coverage/layers/registry';
import { explain } from '@shared/coverage/predict';
import { checkTargets } from '@shared/coverage/targets';
import { applyPatch } from '@shared/editing/list-patch';
import { Building } from '@shared/scene/building';
import { transmitters, type Transmitter } from '@shared/scene/transmitters';
import { Background } from './background';
import type { MapReply, MapRequest } from './map-messages';

/** Refining waits for this long a pause, so that it takes nothing from a drag. */
const PAUSE_MS = 100;

let building: Building | undefined;
let floor: number;
let mapper: CoverageMapper;
let image: ImageData;
let canvas: OffscreenCanvas;
let spare: ArrayBuffer | null = null;
const background = new Background();

/** Copies what the page reads out under the pointer. */
function readings(
  { grid, rsrpDbm, sinrDb, server }: Coverage,
  values: ArrayLike<number>,
): Pick<MapReply, 'coverage' | 'values'> {
  const pixels = values.length;
  const buffer = spare?.byteLength === 14 * pixels ? spare : new ArrayBuffer(14 * pixels);
  const [rsrpCopy, sinrCopy, valuesCopy] = [rsrpDbm, sinrDb, values].map((levels, i) => {
    const copy = new Float32Array(buffer, 4 * i * pixels, pixels);
    copy.set(levels);
    return copy;
  });
  const serverCopy = new Int16Array(buffer, 12 * pixels, pixels);
  serverCopy.set(server);
  return { coverage: { grid, rsrpDbm: rsrpCopy, sinrDb: sinrCopy, server: serverCopy }, values: valuesCopy };
}

function send(building: Building, request: MapRequest, sources: Transmitter[], answers: boolean): void {
  const { area, targets, layer, probe } = request;
  const map = { coverage: mapper.draft(sources), mask: areaMask(area, mapper.grid), zones: area.zones };
  const values = layerOf(layer).values(map, { radio: building.radio, targets });
  paintMap(map.coverage, layerOf(layer).scale, values, image.data);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  const refining = mapper.refinementProgress(sources);
  const reply: MapReply = {
    answers,
    recomputedCells: mapper.recomputedCells,
    refining,
    ...readings(map.coverage, values),
    layer,
    targets: checkTargets([map], targets),
    shownCells: shownCells(map, layer, values),
    picture: canvas.transferToImageBitmap(),
    budget: probe && !refining ? explain(building, sources, building.spot(floor, probe)) : null,
  };
  self.postMessage(reply, { transfer: [reply.picture, reply.values.buffer] });
}

function* refine(building: Building, request: MapRequest, sources: Transmitter[]): Steps {
  for (const source of sources) {
    if (!mapper.isRough(source)) continue;
    yield* mapper.refine(source);
    send(building, request, sources, false);
  }
}

self.onmessage = ({ data: request }: MessageEvent<MapRequest>) => {
  background.stop();
  spare = request.spare;
  if (request.setting) {
    const { site, wallPatches, grid } = request.setting;
    const floors = site.floors.map((storey, i) => ({
      ...storey,
      walls: applyPatch(building?.floors[i]?.walls ?? [], wallPatches[i]),
    }));
    [building, floor] = [new Building({ ...site, floors }), request.setting.floor];
    mapper = new CoverageMapper(building, floor, grid);
    [image, canvas] = [new ImageData(grid.columns, grid.rows), new OffscreenCanvas(grid.columns, grid.rows)];
  }
  if (!building) throw new Error('The first request has no setting.');
  const sources = transmitters(building, request.floors);
  send(building, request, sources, true);
  background.start(refine(building, request, sources), PAUSE_MS);
};
