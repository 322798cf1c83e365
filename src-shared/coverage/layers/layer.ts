import type { Cell, Scenario } from '../../model/schema';
import type { Scale } from '../map-colours';
import type { FloorCoverage } from '../targets';

/** A layer's name in `cellwright map --layer` and in messages to the map worker. */
export type LayerId = string;

/** Everything about one kind of map, to be listed in `MAP_LAYERS`. */
export interface MapLayer {
  id: LayerId;
  /** The short name in the picker. */
  name: string;
  /** The heading of the legend, with the unit. */
  title: string;
  help: string;
  /** The unit of a measured value. Layers of cells or of named classes have none. */
  unit?: string;
  /** A fixed scale, so that any two maps can be compared, in colours that colour-blind readers can tell apart. */
  scale: Scale;
  /** [pixel] the value to show. On `CELL_SCALE` it is a cell's index, or -1 for none. Unserved pixels are always painted grey. */
  values(map: FloorCoverage, scenario: Pick<Scenario, 'radio' | 'targets'>): ArrayLike<number>;
  /** What grey means, if it is more than "No service". */
  greyLabel?: string;
  csvColumn: string;
  /** A value as a CSV file holds it. The default is the number, to three decimals. */
  csvValue?(value: number, cells: readonly Cell[]): string | number;
  /** True if `values` reads only `rsrpDbm`, `strongest` and `server`, which allows a faster computation. */
  strongestCellOnly?: boolean;
  /** By default a layer is offered for every scenario. */
  isOffered?(scenario: Scenario): boolean;
  /** Offers a map of the change between two designs. Higher values must be better. */
  difference?: { scale: Scale; unit: string };
  /** Gives the layer its own button in the picker, in place of an entry under "More". */
  hasButton?: boolean;
  /** True if the readout under the pointer shows this value whatever the layer, so that it need not be added. */
  alwaysInReadout?: boolean;
  /** Puts a map of every floor into the design report. */
  inReport?: boolean;
}
