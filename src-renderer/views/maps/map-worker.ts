import type { Steps } from '@shared/base/task';
import { CoverageMapper, type Coverage } from '@shared/coverage/coverage-mapper';
import { paintMap, shownCells } from '@shared/coverage/layers/paint';
import { layerOf } from '@shared/coverage/layers/registry';
import { type MapSource, mapSources } from '@shared/coverage/map-sources';
import { areaMask } from '@shared/coverage/masks';
import { linkBudget } from '@shared/coverage/predict';
import { checkTargets } from '@shared/coverage/targets';
import { applyPatch } from '@shared/editing/list-patch';
import { Building } from '@shared/scene/building';
import { Background } from './background';
import type { MapReply, MapRequest } from './map-messages';

/** Refinement starts only after this long without a request, so that it does not slow down a drag. */
const PAUSE_MS = 100;

let building: Building | undefined;
let floor: number;
let mapper: CoverageMapper;
let image: ImageData;
let canvas: OffscreenCanvas;
let reusableBuffer: ArrayBuffer | null = null;
const background = new Background();

/** Copies the levels that the page shows under the pointer into one transferable buffer. */
function copyLevels(
  { grid, rsrpDbm, sinrDb, server }: Coverage,
  values: ArrayLike<number>,
): Pick<MapReply, 'coverage' | 'values'> {
  const pixels = values.length;
  // Each pixel has three 4-byte levels and a 2-byte cell index.
  const buffer = reusableBuffer?.byteLength === 14 * pixels ? reusableBuffer : new ArrayBuffer(14 * pixels);
  const [rsrpCopy, sinrCopy, valuesCopy] = [rsrpDbm, sinrDb, values].map((levels, i) => {
    const copy = new Float32Array(buffer, 4 * i * pixels, pixels);
    copy.set(levels);
    return copy;
  });
  const serverCopy = new Int16Array(buffer, 12 * pixels, pixels);
  serverCopy.set(server);
  return { coverage: { grid, rsrpDbm: rsrpCopy, sinrDb: sinrCopy, server: serverCopy }, values: valuesCopy };
}

function send(building: Building, request: MapRequest, sources: MapSource[], isAnswer: boolean): void {
  const { area, targets, layer, probe } = request;
  const map = { coverage: mapper.draft(sources), mask: areaMask(area, mapper.grid), zones: area.zones };
  const values = layerOf(layer).values(map, { radio: building.radio, targets });
  paintMap(map.coverage, layerOf(layer).scale, values, image.data);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  const refining = mapper.refinementProgress(sources);
  const reply: MapReply = {
    isAnswer,
    recomputedCells: mapper.recomputedCells,
    refining,
    ...copyLevels(map.coverage, values),
    layer,
    targets: checkTargets([map], targets),
    shownCells: shownCells(map, layer, values),
    picture: canvas.transferToImageBitmap(),
    budget: probe && !refining ? linkBudget(building, sources, building.position(floor, probe)) : null,
  };
  self.postMessage(reply, { transfer: [reply.picture, reply.values.buffer] });
}

function* refine(building: Building, request: MapRequest, sources: MapSource[]): Steps {
  for (const source of sources) {
    if (!mapper.needsRefinement(source)) continue;
    yield* mapper.refine(source);
    send(building, request, sources, false);
  }
}

self.onmessage = ({ data: request }: MessageEvent<MapRequest>) => {
  background.stop();
  reusableBuffer = request.reusableBuffer;
  if (request.setup) {
    const { scene, wallPatches, grid } = request.setup;
    const floors = scene.floors.map((each, i) => ({
      ...each,
      walls: applyPatch(building?.floors[i]?.walls ?? [], wallPatches[i]),
    }));
    [building, floor] = [new Building({ ...scene, floors }), request.setup.floor];
    mapper = new CoverageMapper(building, floor, grid);
    [image, canvas] = [new ImageData(grid.columns, grid.rows), new OffscreenCanvas(grid.columns, grid.rows)];
  }
  if (!building) throw new Error('The first request has no setup.');
  const sources = mapSources(building, request.network);
  send(building, request, sources, true);
  background.start(refine(building, request, sources), PAUSE_MS);
};
