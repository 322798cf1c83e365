import { LIMITS } from '@shared/model/limits';
import { DEFAULT_MATERIALS } from '@shared/model/materials';
import type { Material } from '@shared/model/schema';
import { nominalLossDb } from '@shared/scene/material-loss';
import type { Findings } from './findings';

export type DefaultMaterialId = (typeof DEFAULT_MATERIALS)[number]['id'];
export type MaterialDraft = Required<Pick<Material, 'name' | 'lossDb' | 'colour'>>;

/** The words for each kind of material. They are tried in this order, on names in lower case and without accents. */
const KIND_WORDS = {
  cavity:
    /\bair\b|luft|cavity|spouw|insul|isol|damm|aisla|wool|\bbatts?\b|fib(er|re) ?glass|wolle|\b[ex]ps\b|foam|membran|vapou?r|\bstuds?\b|f[iu]rring|stander|framing|paint/,
  board:
    /plaster|gyps|gips|dry ?wall|\bdry\b|sheetrock|\bgwb\b|\bgkb?\b|trockenbau|platre|placo|yeso|pladur|gesso|putz|stucco|render|enduit|cubicle|laminate|\btiles?\b|石膏/,
  masonry:
    /brick|masonry|block(?!ing)|\bcmu\b|ziegel|mauerwerk|stein|steen|brique|parpaing|ladrillo|tijolo|matton|laterizi|tegel|stone|pierre|piedra|marble|granit|(leicht|poren|gas|cellen)beton|aerated|lightweight conc|ytong|砖/,
  concrete: /concret|beton|hormigon|calcestruzzo|\bcement|precast|\bstb\b|\bc\d\d\/\d\d\b|混凝土|бетон/,
  glass: /glas|glaz|window|fenster|fenetre|ventana|verre|vitr|vidri|vidro|vetro|curtain|storefront|玻璃/,
  metal: /metal|steel|stahl|staal|acier|acero|acciaio|alumin|\biron\b|elevator|\blift\b|钢/,
  wood: /wood|timber|lumber|holz|bois|mader|madeira|legno|\bhout|\b(osb|clt|mdf|oak|pine)\b|\bdoors?\b|\btur\b|\bporte\b|puerta|木/,
} as const;

export type MaterialKind = keyof typeof KIND_WORDS;

function withoutAccents(name: string): string {
  return name.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('_', ' ').toLowerCase();
}

/** The kinds of material that a name mentions, in the order of `KIND_WORDS`. */
export function kindsNamed(name: string): MaterialKind[] {
  const text = withoutAccents(name);
  return (Object.keys(KIND_WORDS) as MaterialKind[]).filter((kind) => KIND_WORDS[kind].test(text));
}

export const DEFAULT_OF_KIND: Record<MaterialKind, DefaultMaterialId> = {
  cavity: 'plasterboard',
  board: 'plasterboard',
  masonry: 'brick',
  concrete: 'concrete',
  glass: 'glass',
  metal: 'steel-door',
  wood: 'wood-door',
};

/** A wall of unknown material is taken as a stud partition up to this thickness, and as masonry above it. */
export const MAX_PARTITION_M = 0.16;

export function isCoated(name: string): boolean {
  return /low.?e\b|low.?emiss|\bcoated|solar control|sonnenschutz|warmeschutz/.test(withoutAccents(name));
}

export function defaultMaterial(id: DefaultMaterialId): MaterialDraft {
  const material = DEFAULT_MATERIALS.find((each) => each.id === id) ?? DEFAULT_MATERIALS[0];
  return { name: material.name, lossDb: nominalLossDb(material), colour: material.colour };
}

/** The default material that fits a name best. */
function closestDefaultMaterial(name: string): MaterialDraft {
  const kind = kindsNamed(name).find((each) => each !== 'cavity') ?? 'board';
  return defaultMaterial(kind === 'glass' && isCoated(name) ? 'coated-glass' : DEFAULT_OF_KIND[kind]);
}

/** A project's wall type. A missing loss or colour comes from the default material that fits its name and `hint`. */
export function statedMaterial(
  { name: given, lossDb, colour, hint = '' }: Partial<MaterialDraft> & { hint?: string },
  findings: Findings,
): MaterialDraft {
  const name = given || 'Unknown wall type';
  const usual = closestDefaultMaterial(`${name} ${hint}`);
  if (lossDb === undefined)
    findings.warn(`The project gives no loss for "${name}", so it has ${usual.lossDb} dB.`);
  return { name, lossDb: lossDb ?? usual.lossDb, colour: colour ?? usual.colour };
}

/** The default materials, followed by each distinct material that a file's walls use. */
export class MaterialList {
  readonly all: Material[] = [...DEFAULT_MATERIALS];
  private readonly ids = new Map(this.all.map((each) => [`${nominalLossDb(each)} ${each.name}`, each.id]));

  idOf(draft: MaterialDraft): string {
    const name = draft.name.slice(0, LIMITS.nameLength);
    const lossDb = Math.round(100 * draft.lossDb) / 100;
    const key = `${lossDb} ${name}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      id = `m${this.all.length - DEFAULT_MATERIALS.length + 1}`;
      this.ids.set(key, id);
      this.all.push({ id, name, lossDb, colour: draft.colour });
    }
    return id;
  }
}
