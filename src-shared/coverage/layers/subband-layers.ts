import type { LayerId, MapLayer } from './layer';
import { carrierSinrs } from './signal-layers';

/** Both count from 0. `subband` is an index into the `maskedSubbands` of all the scenario's cells. */
export function subbandLayerId(carrier: number, subband: number): LayerId {
  return `sinr-${carrier + 1}-${subband + 1}`;
}

/** Null unless the layer shows one sub-band. */
export function subbandOfLayer(id: LayerId | null): { carrier: number; subband: number } | null {
  const match = /^sinr-([1-9])-([1-9]\d*)$/.exec(id ?? '');
  return match && { carrier: Number(match[1]) - 1, subband: Number(match[2]) - 1 };
}

/** There are too many sub-band layers to list, so each is made from its id. */
export function subbandLayer(id: LayerId): MapLayer | undefined {
  const chosen = subbandOfLayer(id);
  const whole = chosen && carrierSinrs.at(chosen.carrier);
  if (!whole) return undefined;
  const { carrier, subband } = chosen;
  return {
    ...whole,
    id,
    name: `${whole.name}, sub-band ${subband + 1}`,
    title: `SINR on carrier ${carrier + 1}, sub-band ${subband + 1}, dB`,
    help: `${whole.help} It is grey where the strongest cell sends no data on this sub-band.`,
    // The app keeps its chosen layer when masks are removed, and then shows the whole carrier.
    values: (map, scenario) => map.coverage.subbandSinrDb(carrier, subband) ?? whole.values(map, scenario),
  };
}
