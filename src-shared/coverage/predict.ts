import { fromDb, referencePowerDbm } from '../link/levels';
import { maskedSubbands } from '../link/subbands';
import type { PathLoss } from '../propagation/common/link-loss';
import { pathLoss } from '../propagation/path-loss';
import type { Building, Position } from '../scene/building';
import type { MapSource } from './map-sources';
import { isInSight } from './sight';
import { signalLevels } from './signal-levels';

/** Mean levels at one point. Without a cell of our own, the server and its levels are null. */
export interface Prediction {
  /** The path loss by cell id, including external cells. */
  lossDb: Record<string, number>;
  /** The strongest of our cells, however weak. */
  server: string | null;
  /** Whether the server reaches the minimum RSRP. */
  served: boolean;
  secondServer: string | null;
  rsrpDbm: number | null;
  rsrqDb: number | null;
  /** Each SINR is null where the server sends no data. */
  sinrDb: number | null;
  carrierSinrDb: (number | null)[];
  /** [carrier][sub-band] given only where masks divide the carriers. */
  subbandSinrDb?: (number | null)[][];
  downlinkMbps: number;
  uplinkMbps: number;
}

export interface LinkBreakdown extends PathLoss {
  cellId: string;
  name: string;
  external: boolean;
  /** The transmitted and the received power on one subcarrier of the cell's strongest carrier. */
  referenceDbm: number;
  rsrpDbm: number;
}

export interface LinkBudget extends Prediction {
  /** Every cell's link, the strongest first. */
  links: LinkBreakdown[];
}

/** A prediction, with the breakdown of each cell's path loss. */
export function linkBudget(building: Building, sources: readonly MapSource[], at: Position): LinkBudget {
  const { radio } = building;
  const links = sources.map((source): LinkBreakdown => {
    const { id: cellId, name, external } = source.cell;
    const [loss, referenceDbm] = [pathLoss(building, source, at), referencePowerDbm(radio, source.cell)];
    return { ...loss, cellId, name, external, referenceDbm, rsrpDbm: referenceDbm - loss.lossDb };
  });
  const toPoint = links.map((loss, i) => ({
    ...sources[i],
    lossDb: Float64Array.of(loss.lossDb),
    gain: Float64Array.of(fromDb(-loss.lossDb)),
    sight: Uint8Array.of(Number(isInSight(building, sources[i], at, loss))),
  }));
  const levels = signalLevels(radio, toPoint, 1);
  const idAt = ([index]: Int16Array): string | null => (index < 0 ? null : links[index].cellId);
  const level = ([value = -Infinity]: Iterable<number> = []): number | null =>
    levels.strongest[0] < 0 || value === -Infinity ? null : value;
  const subbands = maskedSubbands(
    radio,
    sources.map(({ cell }) => cell),
  );
  return {
    lossDb: Object.fromEntries(links.map(({ cellId, lossDb }) => [cellId, lossDb])),
    server: idAt(levels.strongest),
    served: levels.server[0] >= 0,
    secondServer: idAt(levels.second),
    rsrpDbm: level(levels.rsrpDbm),
    rsrqDb: level(levels.rsrqDb),
    sinrDb: level(levels.sinrDb),
    carrierSinrDb: levels.carrierSinrDb.map(level),
    ...(subbands.length > 1 && {
      subbandSinrDb: levels.carrierSinrDb.map((_, m) =>
        subbands.map((_, s) => level(levels.subbandSinrDb(m, s))),
      ),
    }),
    downlinkMbps: levels.downlinkMbps[0],
    uplinkMbps: levels.uplinkMbps[0],
    links: links.toSorted((a, b) => b.rsrpDbm - a.rsrpDbm),
  };
}

export function predict(building: Building, sources: readonly MapSource[], at: Position): Prediction {
  const { links, ...prediction } = linkBudget(building, sources, at);
  return prediction;
}
