import { parseIfc } from '@main/formats/ifc/read';
import { between, distance } from '@shared/geometry/point';
import { file, L_SIDES } from './support';

const UNITS = { m: 1, mm: 0.001, ft: 0.3048 };

/** Writes small IFC files. Its arguments are in metres, whatever the file's unit. */
export function ifcBuilder({
  unit = 'm',
  schema = 'IFC4',
  declared = unit,
  origin = [0, 0, 0],
  heading = [1, 0],
} = {}) {
  const lines = [];
  const add = (type, ...fields) => `#${lines.push(`#${lines.length + 1}=IFC${type}(${fields.join(',')});`)}`;
  const real = (metres) => (metres / UNITS[unit]).toFixed(6);
  const point = (at) => add('CARTESIANPOINT', `(${at.map(real)})`);
  const direction = (...parts) => add('DIRECTION', `(${parts.map((part) => part.toFixed(9))})`);
  const root = (name = '') => [`'${String(lines.length).padStart(22, '0')}'`, '$', `'${name}'`, '$'];
  const blanks = (ifc4, ifc2x3) => Array(schema === 'IFC4' ? ifc4 : ifc2x3).fill('$');
  const axes = (at, [dx, dy] = [1, 0]) =>
    add('AXIS2PLACEMENT3D', point(at), direction(0, 0, 1), direction(dx, dy, 0));
  const metre = add('SIUNIT', '*', '.LENGTHUNIT.', declared === 'mm' ? '.MILLI.' : '$', '.METRE.');
  const foot = () =>
    add(
      'CONVERSIONBASEDUNIT',
      add('DIMENSIONALEXPONENTS', '1,0,0,0,0,0,0'),
      '.LENGTHUNIT.',
      "'FOOT'",
      add('MEASUREWITHUNIT', 'IFCLENGTHMEASURE(0.3048)', metre),
    );
  const context = add('GEOMETRICREPRESENTATIONCONTEXT', '$', "'Model'", 3, '1.E-5', axes([0, 0, 0]), '$');
  add(
    'PROJECT',
    ...root('Test'),
    '$,$,$',
    `(${context})`,
    declared ? add('UNITASSIGNMENT', `(${declared === 'ft' ? foot() : metre})`) : '$',
  );
  const site = add('LOCALPLACEMENT', '$', axes(origin, heading));
  const placed = (levelM) => add('LOCALPLACEMENT', site, axes([0, 0, levelM]));

  function solid(type, ring, [bottomM, topM], name = '') {
    const corners = ring.map(point);
    const profile = add(
      'ARBITRARYCLOSEDPROFILEDEF',
      '.AREA.',
      '$',
      add('POLYLINE', `(${[...corners, corners[0]]})`),
    );
    const body = add('EXTRUDEDAREASOLID', profile, axes([0, 0, 0]), direction(0, 0, 1), real(topM - bottomM));
    const shape = add(
      'PRODUCTDEFINITIONSHAPE',
      '$,$',
      `(${add('SHAPEREPRESENTATION', context, "'Body','SweptSolid'", `(${body})`)})`,
    );
    const rest =
      { DOOR: blanks(6, 3), WINDOW: blanks(6, 3), SPACE: blanks(4, 4), SLAB: blanks(2, 2) }[type] ??
      blanks(2, 1);
    return add(type, ...root(name), '$', placed(bottomM), shape, ...rest);
  }
  function band(from, to, thicknessM) {
    const [dx, dy] = [0, 1].map((axis) => ((to[axis] - from[axis]) / distance(from, to)) * (thicknessM / 2));
    return [
      [from[0] + dy, from[1] - dx],
      [to[0] + dy, to[1] - dx],
      [to[0] - dy, to[1] + dx],
      [from[0] - dy, from[1] + dx],
    ];
  }
  function cut(host, ring, span) {
    const opening = solid('OPENINGELEMENT', ring, span);
    add('RELVOIDSELEMENT', ...root(), host, opening);
    return opening;
  }
  return {
    solid,
    band,
    cut,
    storey: (name, levelM, placedM = levelM) =>
      add('BUILDINGSTOREY', ...root(name), '$', placed(placedM), '$,$,.ELEMENT.', real(levelM)),
    wall(from, to, { thicknessM = 0.2, span = [0, 3], layers = [['Concrete', thicknessM]], name = '' } = {}) {
      const wall = solid('WALL', band(from, to, thicknessM), span, name);
      const parts = layers.map(([material, layerM]) =>
        add(
          'MATERIALLAYER',
          add('MATERIAL', `'${material}'`, ...blanks(2, 0)),
          real(layerM),
          ...blanks(5, 1),
        ),
      );
      if (parts.length > 0)
        add(
          'RELASSOCIATESMATERIAL',
          ...root(),
          `(${wall})`,
          add('MATERIALLAYERSET', `(${parts})`, ...blanks(2, 1)),
        );
      return wall;
    },
    fill(host, type, from, to, span, name = '') {
      add(
        'RELFILLSELEMENT',
        ...root(),
        cut(host, band(from, to, 0.6), span),
        solid(type, band(from, to, 0.05), span, name),
      );
    },
    group(type, parts) {
      add(
        'RELAGGREGATES',
        ...root(),
        add(type, ...root(), '$', placed(0), '$', ...blanks(2, 1)),
        `(${parts})`,
      );
    },
    text: () =>
      `ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('${schema}'));\nENDSEC;\nDATA;\n${lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`,
    file() {
      return file(this.text(), 'model.ifc');
    },
  };
}

export async function read(model, options = {}) {
  const preview = await (await parseIfc(model.bytes ? model : model.file())).preview(options);
  const { floors, materials } = preview.scenario;
  const materialOf = (wall) => materials.find(({ id }) => id === wall.material)!;
  return { ...preview, floors, walls: floors[0].walls, materialOf };
}

export function oneStorey(settings?) {
  const model = ifcBuilder(settings);
  model.storey('Ground', 0);
  return model;
}

/** Each wall runs past the corner at its start and stops at the next one's face, as modellers butt them. */
export function lBuilding(settings?) {
  const model = oneStorey(settings);
  const walls = L_SIDES.map(([a, b]) =>
    model.wall(between(a, b, -0.1 / distance(a, b)), between(b, a, 0.1 / distance(a, b))),
  );
  return { model, walls };
}

export const madeOf = (walls, id) => walls.filter(({ material }) => material === id);
