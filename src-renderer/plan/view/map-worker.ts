import { applyPatch } from '@shared/editing/list-patch';
import { Building } from '@shared/radio/building';
import { CoverageMapper } from '@shared/radio/coverage';
import { areaMask } from '@shared/radio/coverage-kpis';
import { paintMap, shownCells } from '@shared/radio/map-colours';
import { layerValues } from '@shared/radio/map-layers';
import { explain } from '@shared/radio/predict';
import { checkTargets } from '@shared/radio/targets';
import { transmitters, type Transmitter } from '@shared/radio/transmitters';
import type { Steps } from '@shared/steps';
import { Background } from './background';
import type { MapReply, MapRequest } from './map-messages';

/** Refining waits for this long a pause, so that it takes nothing from a drag. */
const PAUSE_MS = 100;

let building: Building | undefined;
let floor: number;
let mapper: CoverageMapper;
const background = new Background();

function send(building: Building, request: MapRequest, sources: Transmitter[], answers: boolean): void {
  const { area, targets, layer, probe } = request;
  const map = { coverage: mapper.draft(sources), mask: areaMask(area, mapper.grid), zones: area.zones };
  const { grid, rsrpDbm, sinrDb, server } = map.coverage;
  const values = layerValues(map, layer, { radio: building.radio, targets });
  const canvas = new OffscreenCanvas(grid.columns, grid.rows);
  canvas.getContext('2d')?.putImageData(new ImageData(paintMap(map, layer, values), grid.columns), 0, 0);
  const rough = sources.filter((source) => mapper.isRough(source)).length;
  const cells = sources.filter(({ spot }) => spot.floor === floor).length;
  const reply: MapReply = {
    answers,
    recomputedCells: mapper.recomputedCells,
    refining: rough > 0 ? { done: cells - rough, cells } : null,
    coverage: { grid, rsrpDbm, sinrDb, server },
    layer,
    values,
    targets: checkTargets([map], targets),
    shownCells: shownCells(map, layer, values),
    picture: canvas.transferToImageBitmap(),
    budget: probe && rough === 0 ? explain(building, sources, building.spot(floor, probe)) : null,
  };
  self.postMessage(reply, { transfer: [reply.picture, rsrpDbm.buffer, sinrDb.buffer, server.buffer] });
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
  if (request.setting) {
    const { site, wallPatches, grid } = request.setting;
    const floors = site.floors.map((storey, i) => ({
      ...storey,
      walls: applyPatch(building?.floors[i]?.walls ?? [], wallPatches[i]),
    }));
    [building, floor] = [new Building({ ...site, floors }), request.setting.floor];
    mapper = new CoverageMapper(building, floor, grid);
  }
  if (!building) throw new Error('The first request has no setting.');
  const sources = transmitters(building, request.floors);
  send(building, request, sources, true);
  background.start(refine(building, request, sources), PAUSE_MS);
};
