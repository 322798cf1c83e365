import { InputError, naming } from '@shared/base/errors';
import type { CellList, CellListColumn, CellListRow } from '@shared/features/importing/cell-list';
import type { FileBytes } from '@shared/protocol/api';
import { POSITION_COLUMNS } from './points';
import { LENGTH_UNITS, unitsOf } from './quantities';
import { readGrids, type Grids } from './spreadsheet';
import { findTable, readTable, type ColumnSpec, type TableRow } from './table';

const POWER_UNITS = unitsOf(
  ['dbm дбм', (value) => value],
  ['w watt watts вт', (value) => 30 + 10 * Math.log10(value)],
  ['mw milliwatt milliwatts мвт', (value) => 10 * Math.log10(value)],
  ['dbw', (value) => value + 30],
);

const ANGLE_UNITS = unitsOf(
  ['deg ° º o degree degrees grad degres degrés grados gradi graus град 度', (value) => value],
  ['rad radians', (value) => (value * 180) / Math.PI],
);

const CELL = '(small)?cell|zellen?|cellule|celda|celula|cella|ap|accesspoint|小区';
const NAME = 'name|nom|nombre|nome|naam|namn|navn|nazwa|nimi|bezeichnung|имя|название|名称|名前|이름';
const OF = '(de|du|dela|di|della|da|d)?';
const ANTENNA = '(ant(enn?[ae]n?)?|天线)';

const COLUMNS: Record<CellListColumn, ColumnSpec> = {
  name: {
    header: new RegExp(`^(${CELL})?(${NAME})(${OF}(${CELL}))?$`),
    fallback: new RegExp(`^((${CELL}|site|sector|node|radio)(id|name|label)?|id|label)$`),
  },
  ...POSITION_COLUMNS,
  heightM: {
    header: new RegExp(
      `^(${ANTENNA}|cell|ap|mount(ing)?|install(ation)?|montage)?(height|hohe|hoehe|hauteur|altura|altezza|hoogte|hojd|wysokosc|высота|高度|挂高|高さ)(agl|abovefloor|${OF}${ANTENNA})?$`,
    ),
    fallback: /^((pos(ition)?)?z|h|agl)$/,
    units: LENGTH_UNITS,
  },
  powerDbm: {
    header:
      /^(max|total)?(tx|transmit|output|cell|sende|发射)?(power|pwr|leistung|puissance|potencia|potenza|vermogen|effekt|moc|мощность|功率|出力)(tx|demission)?$/,
    fallback: /^(p|ptx|tx)$/,
    units: POWER_UNITS,
  },
  azimuthDeg: {
    header: new RegExp(`^${ANTENNA}?(azimuth?|azimute|azymut|azi?|bearing|азимут|方位角)(angle)?$`),
    fallback: new RegExp(
      `^${ANTENNA}?(direction|heading|orientation|(aus)?richtung|direccion|orientacion|direzione|richting)$`,
    ),
    units: ANGLE_UNITS,
  },
  tiltDeg: {
    header: new RegExp(
      `^${ANTENNA}?((down)?tilt|neigung|absenkung|inclinaison|inclinacion|inclinazione|inclinacao|наклон|下倾角)(angle)?$`,
    ),
    fallback: /^(m|mech(anical)?)(down)?tilt$/,
    units: ANGLE_UNITS,
  },
  antenna: {
    header: new RegExp(`^(type?|tipo|model[eo]?)?${OF}${ANTENNA}(type?|modell?|name|id|pattern)?$|^антенна$`),
  },
};

const GEOGRAPHIC_COLUMNS: Record<string, ColumnSpec> = {
  latitude: { header: /^(lat(itude?)?|breite(ngrad)?)$/, required: true },
  longitude: { header: /^(lon|lng|long(itude?)?|lange(ngrad)?)$/, required: true },
};

const NUMBERS = ['x', 'y', 'heightM', 'powerDbm', 'azimuthDeg', 'tiltDeg'] as const;
/** The ways in which people write that a field has no value. */
const BLANK = /^(|[-–—]+|n\/?a|null|none)$/i;

const TOTAL = /^((grand |sub)?totale?|sum(me)?|gesamt|average|итого|合计):?$/i;

/** The cell in a row, or the reason why the row is skipped. */
function cellRow(row: TableRow<CellListColumn>, headers: CellList['columns']): CellListRow | string {
  const { line, fields, numbers } = row;
  const given = (column: CellListColumn): string | undefined =>
    BLANK.test(fields[column] ?? '') ? undefined : fields[column];
  const name = (fields.name ?? '').replace(/[\s\p{Cc}]+/gu, ' ');
  if (TOTAL.test(name)) return `"${name}" sums up other rows`;
  const bad = NUMBERS.find((column) => given(column) && numbers[column] === undefined);
  if (bad) return `"${headers[bad]}" is "${fields[bad]?.slice(0, 40)}", which is not a valid number`;
  const { x, y, heightM, powerDbm, azimuthDeg, tiltDeg } = numbers;
  if (x === undefined || y === undefined) return `"${headers[x === undefined ? 'x' : 'y']}" is empty`;
  const [floor, antenna] = [given('floor'), given('antenna')];
  return { line, name, x, y, floor, heightM, powerDbm, azimuthDeg, tiltDeg, antenna };
}

function listOf({ grids, sheets, warnings }: Grids): CellList {
  const found = findTable(grids, COLUMNS);
  if (!found && findTable(grids, GEOGRAPHIC_COLUMNS))
    throw new InputError(
      'the cells are placed by latitude and longitude. Add the columns x and y, in metres on the plan.',
    );
  const table = found ?? readTable(grids, COLUMNS);
  if (table.rows.length === 0) throw new InputError('there are no rows under the header.');
  const { headers: columns, ignored: ignoredColumns } = table;
  const list: CellList = { rows: [], columns, ignoredColumns, skipped: [], warnings };
  warnings.push(...table.warnings);
  if (sheets.length > 1)
    warnings.push(`Of the ${sheets.length} sheets, only the first with x and y columns was read.`);
  for (const row of table.rows) {
    const read = cellRow(row, columns);
    if (typeof read === 'string') list.skipped.push({ line: row.line, why: read });
    else list.rows.push(read);
  }
  return list;
}

/** Reads cells from CSV or XLSX. Errors begin with the file's name. */
export function readCellList({ name, bytes }: FileBytes): Promise<CellList> {
  return naming(name, async () => listOf(await readGrids(bytes)));
}
