import type { Building, Spot } from './building';
import { fromDb, referencePowerDbm, subcarrierNoiseDbm, toDb } from './levels';
import { pathLoss, type Transmitter } from './path-loss';

/** Mean levels at one point, with every cell fully loaded. Without cells, the last three are null. */
export interface Prediction {
  /** By cell id. */
  lossDb: Record<string, number>;
  /** The strongest cell, however weak. */
  server: string | null;
  rsrpDbm: number | null;
  sinrDb: number | null;
  /** Whether the server is strong enough to serve. */
  served: boolean;
}

export function predict(building: Building, sources: readonly Transmitter[], at: Spot): Prediction {
  const { radio } = building;
  const lossesDb = sources.map((source) => pathLoss(building, source, at).lossDb);
  const lossDb = Object.fromEntries(sources.map(({ cell }, i) => [cell.id, lossesDb[i]]));
  if (sources.length === 0) return { lossDb, server: null, rsrpDbm: null, sinrDb: null, served: false };
  const levelsDbm = sources.map(({ cell }, i) => referencePowerDbm(radio, cell.powerDbm) - lossesDb[i]);
  const rsrpDbm = Math.max(...levelsDbm);
  const best = levelsDbm.indexOf(rsrpDbm);
  const othersMw = levelsDbm.reduce(
    (sum, levelDbm, i) => (i === best ? sum : sum + fromDb(levelDbm)),
    fromDb(subcarrierNoiseDbm(radio)),
  );
  return {
    lossDb,
    server: sources[best].cell.id,
    rsrpDbm,
    sinrDb: rsrpDbm - toDb(othersMw),
    served: rsrpDbm >= radio.unservedBelowDbm,
  };
}
