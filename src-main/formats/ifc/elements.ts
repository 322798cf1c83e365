import { LIMITS } from '@shared/model/limits';
import { prismAround, type Triangle } from '../../walls/solid/solid';
import type { Findings } from '../building/findings';
import { pastLimit } from '../bytes/size-limits';
import type { Entity, Model } from './model';

// Extracts what a floor plan needs from a model, as plain data in the file's own length unit.

interface MaterialLayer {
  name: string;
  thickness?: number;
}

export interface Element {
  id: number;
  name: string;
  /** The names of the element, its type and its layer set. They suggest a material where the layers name none. */
  description: string;
  /** The name of the element's set of material layers, if any. */
  layerSetName: string;
  layers: MaterialLayer[];
  triangles: Triangle[];
}

export interface Opening {
  hostId: number;
  fillingIds: number[];
  triangles: Triangle[];
}

interface Storey {
  name: string;
  /** `placedAt` is the storey's height in world coordinates, and `elevation` is what the architect states. */
  placedAt?: number;
  elevation?: number;
}

export const ELEMENT_KINDS = [
  'walls',
  'curtainWalls',
  'doors',
  'windows',
  'slabs',
  'spaces',
  'columns',
  'stairs',
] as const;

export interface Elements extends Record<(typeof ELEMENT_KINDS)[number], Element[]> {
  /** Absent if the file declares no length unit. */
  metresPerUnit?: number;
  storeys: Storey[];
  openings: Opening[];
}

const SI_PREFIXES: Record<string, number> = {
  MICRO: 1e-6,
  MILLI: 1e-3,
  CENTI: 1e-2,
  DECI: 0.1,
  DECA: 10,
  HECTO: 100,
  KILO: 1e3,
};
/** References are followed only this deep, because a damaged file may have them in a circle. */
const MAX_REFERENCE_DEPTH = 6;
const MAX_MATERIAL_PARTS = 200;
const LAYER_FIELDS = ['ForLayerSet', 'MaterialLayers', 'Materials', 'MaterialConstituents'];
const PROFILE_FIELDS = ['ForProfileSet', 'MaterialProfiles'];
const OTHER_ELEMENTS = {
  IfcBeam: 'beams',
  IfcMember: 'frame members',
  IfcPlate: 'plates',
  IfcRailing: 'railings',
  IfcRoof: 'roofs',
  IfcCovering: 'ceilings and finishes',
  IfcFooting: 'footings',
  IfcFurnishingElement: 'pieces of furniture',
  IfcDistributionElement: 'ducts, pipes and fittings',
  IfcBuildingElementProxy: 'unclassified objects',
  IfcElement: 'other elements',
};

function metresOf(unit: Entity | undefined, depth = 0): number | undefined {
  if (!unit || depth > MAX_REFERENCE_DEPTH) return undefined;
  const [factor] = unit.linked('ConversionFactor');
  if (!factor)
    return /^MET(RE|ER)$/i.test(unit.text('Name')) ? (SI_PREFIXES[unit.text('Prefix')] ?? 1) : undefined;
  const metres =
    (factor.number('ValueComponent') ?? 0) * (metresOf(factor.linked('UnitComponent')[0], depth + 1) ?? 1);
  return metres > 0 ? metres : undefined;
}

/** IFC has several ways to give a material. Each leads to a list of named materials, some with a thickness. */
function layersOf(material: Entity, depth = 0, budget = { remaining: MAX_MATERIAL_PARTS }): MaterialLayer[] {
  if (depth > MAX_REFERENCE_DEPTH || --budget.remaining < 0) return [];
  const parts = material.linked(...LAYER_FIELDS, ...PROFILE_FIELDS);
  if (parts.length > 0) return parts.flatMap((part) => layersOf(part, depth + 1, budget));
  const [named = material] = material.linked('Material');
  const name = named.text('Name') || named.text('Category');
  return [{ name, thickness: material.number('LayerThickness') }];
}

/** Indexes the relations of one type: maps each id at `objectKey` to the ids at `otherKey`. */
function related(model: Model, type: string, objectKey: string, otherKey: string): (id: number) => number[] {
  const others = new Map<number, number[]>();
  for (const relation of model.all(type)) {
    const ids = relation.ids(otherKey);
    for (const id of relation.ids(objectKey)) others.set(id, others.get(id)?.concat(ids) ?? ids);
  }
  return (id) => others.get(id) ?? [];
}

export function readElements(model: Model, findings: Findings): Elements {
  const partsOf = related(model, 'IfcRelAggregates', 'RelatingObject', 'RelatedObjects');
  const typeOf = related(model, 'IfcRelDefinesByType', 'RelatedObjects', 'RelatingType');
  const materialOf = related(model, 'IfcRelAssociatesMaterial', 'RelatedObjects', 'RelatingMaterial');
  const fillingsOf = related(model, 'IfcRelFillsElement', 'RelatingOpeningElement', 'RelatedBuildingElement');
  const openingsOf = related(model, 'IfcRelVoidsElement', 'RelatingBuildingElement', 'RelatedOpeningElement');
  // Walls are read without their openings cut out, because cutting is the slowest and least reliable part of web-ifc.
  for (const id of model.ids('IfcRelVoidsElement')) model.remove(id);

  const entities = (ids: number[]): Entity[] => ids.flatMap((id) => model.entity(id) ?? []);
  const handled = new Set([...model.ids('IfcFeatureElement'), ...model.ids('IfcVirtualElement')]);
  const withParts = (id: number): number[] => {
    const family = new Set([id]);
    for (const member of family) for (const part of partsOf(member)) family.add(part);
    return [...family];
  };
  let triangleCount = 0;
  const shapeOf = (id: number, asPrism = false): Triangle[] => {
    const triangles = asPrism ? prismAround(model.triangles(id)) : model.triangles(id);
    triangleCount += triangles.length;
    if (triangleCount <= LIMITS.ifcTriangles) return triangles;
    throw pastLimit('the model', LIMITS.ifcTriangles, 'triangles', 'Export fewer storeys, or less detail.');
  };
  const read = (type: string, what: string, asPrism = false): Element[] => {
    const ids = new Set(model.ids(type));
    return [...ids].flatMap((id): Element[] => {
      const family = withParts(id);
      for (const member of family) handled.add(member);
      // A stacked wall only groups other walls, which are read on their own.
      if (partsOf(id).length > 0 && partsOf(id).every((part) => part !== id && ids.has(part))) return [];
      const entity = model.entity(id);
      const triangles = entities(family.filter((member) => member === id || !ids.has(member)))
        .filter((member) => member.linked('Representation').length > 0)
        .flatMap((member) => shapeOf(member.id, asPrism));
      if (!entity || triangles.length === 0) {
        findings.skip(what, 'have no shape that can be read');
        return [];
      }
      const candidates = [[id], typeOf(id), family].map((owners) => owners.flatMap(materialOf));
      const materials = entities(candidates.find((found) => found.length > 0) ?? []);
      const sets = materials.flatMap((material) => [material, ...material.linked('ForLayerSet')]);
      const layerSetName = sets.map((set) => set.text('LayerSetName')).find(Boolean) ?? '';
      const typeNames = entities(typeOf(id)).map((each) => each.text('Name'));
      const names = [...typeNames, entity.text('ObjectType'), entity.text('Name'), layerSetName];
      const name = entity.text('LongName') || entity.text('Name');
      const layers = materials.flatMap((material) => layersOf(material));
      return [{ id, name, description: names.join(' '), layerSetName, layers, triangles }];
    });
  };

  const [project] = model.all('IfcProject');
  const units =
    (project?.linked('UnitsInContext')[0] ?? model.all('IfcUnitAssignment')[0])?.linked('Units') ?? [];
  const kinds = {
    walls: read('IfcWall', 'walls'),
    curtainWalls: read('IfcCurtainWall', 'curtain walls'),
    doors: read('IfcDoor', 'doors', true),
    windows: read('IfcWindow', 'windows', true),
    slabs: read('IfcSlab', 'slabs'),
    spaces: read('IfcSpace', 'spaces'),
    columns: read('IfcColumn', 'columns', true),
    stairs: read('IfcStair', 'stairs', true),
  };
  for (const [type, what] of Object.entries(OTHER_ELEMENTS)) {
    const ids = model.ids(type).filter((id) => !handled.has(id));
    for (const id of ids) handled.add(id);
    findings.skip(what, 'are not walls, doors or windows', ids.length);
  }
  const storeys = model.all('IfcBuildingStorey');
  return {
    ...kinds,
    metresPerUnit: metresOf(units.find((unit) => unit.text('UnitType') === 'LENGTHUNIT')),
    storeys: storeys.map((storey) => ({
      name: storey.text('Name') || storey.text('LongName'),
      placedAt: model.levelOf(storey),
      elevation: storey.number('Elevation'),
    })),
    openings: [...kinds.walls, ...kinds.slabs].flatMap(({ id: hostId }) =>
      entities(openingsOf(hostId)).map(({ id }) => ({
        hostId,
        fillingIds: fillingsOf(id),
        triangles: shapeOf(id),
      })),
    ),
  };
}
