import { Building } from '@shared/radio/building';
import { CoverageMapper } from '@shared/radio/coverage';
import { areaMask, coverageKpis } from '@shared/radio/coverage-kpis';
import { paintMap, servingCells } from '@shared/radio/map-colours';
import { transmitters } from '@shared/radio/path-loss';
import type { MapReply, MapRequest } from './map-messages';

let building: Building;
let mapper: CoverageMapper;

self.onmessage = ({ data: { setting, floors, area, targets, layer } }: MessageEvent<MapRequest>) => {
  if (setting) {
    building = new Building(setting.site);
    mapper = new CoverageMapper(building, setting.floor, setting.grid);
  }
  const { grid } = mapper;
  const coverage = mapper.map(transmitters(building, floors));
  const mask = areaMask(area, grid);
  const canvas = new OffscreenCanvas(grid.columns, grid.rows);
  canvas.getContext('2d')?.putImageData(new ImageData(paintMap(coverage, layer), grid.columns), 0, 0);
  const reply: MapReply = {
    coverage,
    kpis: coverageKpis([{ coverage, mask }], targets),
    servingCells: servingCells(coverage, mask),
    picture: canvas.transferToImageBitmap(),
    recomputedCells: mapper.recomputedCells,
  };
  self.postMessage(reply, {
    transfer: [reply.picture, coverage.rsrpDbm.buffer, coverage.sinrDb.buffer, coverage.server.buffer],
  });
};
