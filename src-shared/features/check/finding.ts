import type { MapLayer } from '../../coverage/map-layers';
import type { Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';

export type FindingKind = 'hole' | 'overload' | 'pci' | 'pollution' | 'quality' | 'spare' | 'outage';

/** In the order in which they are listed. `layer` is the map that shows such a finding best. */
export const FINDING_KINDS: Record<FindingKind, { title: string; layer: MapLayer; note?: string }> = {
  hole: { title: 'Coverage holes', layer: 'rsrp' },
  overload: {
    title: 'Overloaded cells',
    layer: 'server',
    note: 'Mean loads without coordination, simulated as in a run.',
  },
  pci: { title: 'PCI conflicts', layer: 'server' },
  pollution: { title: 'Pilot pollution', layer: 'overlap' },
  quality: { title: 'Low SINR or rate', layer: 'pass' },
  spare: { title: 'Cells that could go', layer: 'server', note: 'Each one alone, not all together.' },
  outage: { title: 'If a cell fails', layer: 'server' },
};

export interface Place {
  floorId: string;
  at: Point;
  /** Around an area. */
  box?: Box;
  cellId?: string;
}

export interface Finding {
  kind: FindingKind;
  text: string;
  place: Place;
  /** Of an area, or of what an outage loses. */
  areaM2?: number;
  /** Of an overloaded cell: the share of its airtime that is needed. */
  load?: number;
}
