import type { Findings } from '../building/findings';
import {
  DEFAULT_OF_KIND,
  defaultMaterial,
  isCoated,
  kindsNamed,
  MAX_PARTITION_M,
  type MaterialDraft,
  type MaterialKind,
} from '../building/materials';
import type { Element } from './elements';

/**
 * The loss of one layer at 3.5 GHz. Concrete follows the ITU-R P.2040 slab (14.6 dB at 150 mm, 27.8 dB at 300 mm).
 * The other kinds are fitted to customary planning values: two boards or a wooden door 3 dB, and 200 mm of brick 8 dB.
 */
const LOSS_DB: Record<MaterialKind, (thicknessM: number) => number> = {
  cavity: () => 0,
  board: (thicknessM) => Math.min(3, Math.max(1.5, 100 * thicknessM)),
  masonry: (thicknessM) => Math.min(3, 60 * thicknessM) + 25 * thicknessM,
  concrete: (thicknessM) => 1.4 + 88 * thicknessM,
  glass: () => defaultMaterial('glass').lossDb,
  metal: () => defaultMaterial('steel-door').lossDb,
  wood: (thicknessM) => Math.min(10, 1 + 45 * thicknessM),
};
const MAX_THICKNESS_M = 2;

/** Metal thicker than this is a frame of studs, and not a sheet. */
const MAX_METAL_SHEET_M = 0.02;
const MAX_FINISH_M = 0.05;
const MIN_LOSS_DB = 1;

function layerKind(name: string, thicknessM: number, layerCount: number): MaterialKind | undefined {
  const kinds = kindsNamed(name);
  // A thick layer is named after its core, as in "insulated concrete" or "plastered brick".
  const core = kinds.find((each) => each === 'concrete' || each === 'masonry');
  const kind = (thicknessM > MAX_FINISH_M && core) || kinds.at(0);
  return kind === 'metal' && layerCount > 1 && thicknessM > MAX_METAL_SHEET_M ? 'cavity' : kind;
}

/** `measuredM` is the thickness of the wall's geometry, which is used if its layers state no thickness. */
export function wallMaterial(wall: Element, measuredM: number, findings: Findings): MaterialDraft {
  const { layers, layerSetName, description } = wall;
  const statedM = layers.reduce((sum, { thickness = 0 }) => sum + Math.max(0, thickness), 0);
  const wholeM = Math.min(MAX_THICKNESS_M, Math.round(100 * (statedM || measuredM)) / 100);
  const named = kindsNamed(description).filter((kind) => kind !== 'cavity');
  // In the name of a whole wall, the load-bearing material matters more than the finish.
  const described = (['masonry', 'concrete'] as const).find((kind) => named.includes(kind)) ?? named[0];
  const guess = (thicknessM: number): MaterialKind =>
    described ?? (thicknessM > MAX_PARTITION_M ? 'masonry' : 'board');
  const stated = layers.map(({ name, thickness = 0 }) => {
    const thicknessM = statedM ? Math.min(MAX_THICKNESS_M, Math.max(0, thickness)) : wholeM;
    return { kind: layerKind(name, thicknessM, layers.length), thicknessM };
  });
  const isKnown = stated.some(({ kind }) => kind !== undefined);
  const parts = (isKnown ? stated : [{ kind: undefined, thicknessM: wholeM }])
    .filter(({ kind, thicknessM }) => !isKnown || kind || (statedM && thicknessM > MAX_METAL_SHEET_M))
    .map(({ kind, thicknessM }) => ({ kind: kind ?? guess(thicknessM), thicknessM }))
    .map(({ kind, thicknessM }) => ({ kind, lossDb: LOSS_DB[kind](thicknessM) }))
    .sort((a, b) => b.lossDb - a.lossDb);
  const closest = defaultMaterial(DEFAULT_OF_KIND[parts[0].kind]);
  // Without thicknesses, the wall is taken to be all of its lossiest material.
  const lossDb = statedM ? parts.reduce((sum, part) => sum + part.lossDb, 0) : parts[0].lossDb;
  const materialNames = [...new Set(layers.map(({ name }) => name).filter(Boolean))].join(' + ');
  // Archicad appends a serial number to names, and Revit puts the family in front.
  const title = ((layers.length > 1 && layerSetName) || materialNames).replace(/^Basic Wall:| \d{5,}\b/g, '');
  const name = `${title || (described ? closest.name.replace(/,.*/, '') : 'Wall')}, ${Math.round(1000 * (Math.min(MAX_THICKNESS_M, statedM) || wholeM))} mm`;
  if (!isKnown && !described)
    findings.warn(
      `What "${name}" is made of is not known, so it was taken as ${closest.name.toLowerCase()} by its thickness.`,
    );
  return { name, lossDb: Math.round(10 * Math.max(MIN_LOSS_DB, lossDb)) / 10, colour: closest.colour };
}

export function glazing({ description, layers }: Element): MaterialDraft {
  const names = [description, ...layers.map(({ name }) => name)].join(' ');
  return defaultMaterial(isCoated(names) ? 'coated-glass' : 'glass');
}

export function doorMaterial(door: Element): MaterialDraft {
  // A door's materials include its handle and frame, so its name is checked first, and metal counts last.
  const byName = kindsNamed(door.description);
  const byMaterial = kindsNamed(door.layers.map(({ name }) => name).join(' '));
  if (byName.includes('glass')) return glazing(door);
  if (byName.includes('metal')) return defaultMaterial('steel-door');
  if (byMaterial.includes('wood')) return defaultMaterial('wood-door');
  if (byMaterial.includes('glass')) return glazing(door);
  return defaultMaterial(byMaterial.includes('metal') ? 'steel-door' : 'wood-door');
}
