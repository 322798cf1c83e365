import type { Scenario } from '../../model/schema';
import { CELL_SCALE } from '../map-colours';
import type { LayerId, MapLayer } from './layer';
import { handover, overlap, secondServer, server } from './server-layers';
import { downlink, pass, uplink } from './service-layers';
import { carrierSinrs, rsrp, rsrq, secondRsrp, sinr } from './signal-layers';
import { subbandLayer } from './subband-layers';

/** Every map layer, in the order of the app's picker and of the design report. */
export const MAP_LAYERS: readonly MapLayer[] = [
  rsrp,
  sinr,
  server,
  pass,
  secondServer,
  secondRsrp,
  rsrq,
  overlap,
  handover,
  downlink,
  uplink,
  ...carrierSinrs,
];

export function layerOf(id: LayerId): MapLayer {
  const layer = MAP_LAYERS.find((each) => each.id === id) ?? subbandLayer(id);
  if (!layer) throw new Error(`There is no map layer "${id}".`);
  return layer;
}

export function offeredLayers(scenario: Scenario): MapLayer[] {
  return MAP_LAYERS.filter((layer) => layer.isOffered?.(scenario) ?? true);
}

/** Whether the layer colours each pixel by cell. */
export function showsCells(id: LayerId | null): boolean {
  return id !== null && layerOf(id).scale === CELL_SCALE;
}
