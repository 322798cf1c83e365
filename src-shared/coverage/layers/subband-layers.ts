import { InputError } from '../../base/errors';
import { carrierGroups } from '../../link/band-parts';
import { maskedSubbands, type Subband } from '../../link/subbands';
import { everyCell } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { LayerId, MapLayer } from './layer';
import { carrierSinrs, sinr } from './signal-layers';

/** Both count from 0. `subband` is an index into the `maskedSubbands` of all the scenario's cells. */
export function subbandLayerId(carrier: number, subband: number): LayerId {
  return `sinr-${carrier + 1}-${subband + 1}`;
}

/** Null unless the layer shows one sub-band. */
export function subbandOfLayer(id: LayerId | null): { carrier: number; subband: number } | null {
  const match = /^sinr-([1-9])-([1-9]\d*)$/.exec(id ?? '');
  return match && { carrier: Number(match[1]) - 1, subband: Number(match[2]) - 1 };
}

/** The sub-bands that can be mapped in all of the scenarios. There are none without masks, or if the masks are cut differently. */
export function mappedSubbands(scenarios: readonly Scenario[]): Subband[] {
  const cuts = scenarios
    .map((scenario) => maskedSubbands(scenario.radio, everyCell(scenario)))
    .filter((cut) => cut.length > 1);
  return new Set(cuts.map((cut) => JSON.stringify(cut))).size === 1 ? cuts[0] : [];
}

/** Whether a sub-band's map depends on the carrier. */
export function carriersDiffer(scenario: Scenario): boolean {
  return carrierGroups(scenario.radio, everyCell(scenario)).length > 1;
}

/** Narrows a layer of SINR to one sub-band, which counts from 0. */
export function layerOnSubband(scenario: Scenario, layer: MapLayer, subband: number): LayerId {
  const count = mappedSubbands([scenario]).length;
  if (layer !== sinr && !carrierSinrs.includes(layer))
    throw new InputError(
      `Only the layers sinr and sinr-N have a map for each sub-band, and "${layer.id}" has none.`,
    );
  if (count === 0) throw new InputError('No mask divides the carriers, so there are no sub-bands to map.');
  if (subband >= count)
    throw new InputError(`There is no sub-band ${subband + 1}: the masks divide a carrier into ${count}.`);
  if (layer === sinr && carriersDiffer(scenario))
    throw new InputError(
      `The carriers differ, so choose one with a layer from sinr-1 to sinr-${scenario.radio.carriers}.`,
    );
  return subbandLayerId(Math.max(0, carrierSinrs.indexOf(layer)), subband);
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
    name: `Sub-band ${subband + 1} SINR`,
    title: `SINR on carrier ${carrier + 1}, sub-band ${subband + 1}, dB`,
    help: `${whole.help} It is grey where the strongest cell sends no data on this sub-band.`,
    greyLabel: 'No data',
    // The app keeps its chosen layer when masks are removed, and then shows the whole carrier.
    values: (map, scenario) => map.coverage.subbandSinrDb(carrier, subband) ?? whole.values(map, scenario),
  };
}
