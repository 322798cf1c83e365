import { Building } from '@shared/radio/building';
import { CoverageMapper } from '@shared/radio/coverage';
import { areaMask } from '@shared/radio/coverage-kpis';
import { paintMap, shownCells } from '@shared/radio/map-colours';
import { layerValues } from '@shared/radio/map-layers';
import { explain } from '@shared/radio/predict';
import { checkTargets } from '@shared/radio/targets';
import { transmitters } from '@shared/radio/transmitters';
import type { MapReply, MapRequest } from './map-messages';

let building: Building;
let floor: number;
let mapper: CoverageMapper;

self.onmessage = ({ data: { setting, floors, area, targets, layer, probe } }: MessageEvent<MapRequest>) => {
  if (setting) {
    [building, floor] = [new Building(setting.site), setting.floor];
    mapper = new CoverageMapper(building, floor, setting.grid);
  }
  const sources = transmitters(building, floors);
  const map = { coverage: mapper.map(sources), mask: areaMask(area, mapper.grid), zones: area.zones };
  const { grid, rsrpDbm, sinrDb, server } = map.coverage;
  const values = layerValues(map, layer, { radio: building.radio, targets });
  const canvas = new OffscreenCanvas(grid.columns, grid.rows);
  canvas.getContext('2d')?.putImageData(new ImageData(paintMap(map, layer, values), grid.columns), 0, 0);
  const reply: MapReply = {
    coverage: { grid, rsrpDbm, sinrDb, server },
    layer,
    values,
    targets: checkTargets([map], targets),
    shownCells: shownCells(map, layer, values),
    picture: canvas.transferToImageBitmap(),
    budget: probe && explain(building, sources, building.spot(floor, probe)),
  };
  self.postMessage(reply, { transfer: [reply.picture, rsrpDbm.buffer, sinrDb.buffer, server.buffer] });
};
