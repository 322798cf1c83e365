import { InputError } from '@shared/base/errors';
import type { Point } from '@shared/geometry/point';
import { LIMITS } from '@shared/model/limits';
import type { Findings } from '../building/findings';
import { pastLimit } from '../bytes/size-limits';
import { SIMPLIFY_ADVICE } from '../drawing/sheet/sheet';
import { readTags, unescapeText } from './tags';

/** NaN if the value is not a number. Some exporters write the decimal comma of their locale. */
export function toNumber(value: string): number {
  const number = value === '' ? NaN : Number(value);
  return Number.isNaN(number) && value.includes(',') ? Number(value.replace(',', '.')) : number;
}

/** The tags from one code 0 to the next: an entity, a table row or the head of a block or section. */
export class Entity {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** The vertices of a POLYLINE, or the entities of a BLOCK. */
  readonly children: Entity[] = [];

  constructor(readonly type: string) {}

  text(code: number): string {
    return this.values[this.codes.indexOf(code)] ?? '';
  }

  name(code: number): string {
    return unescapeText(this.text(code)).trim().slice(0, LIMITS.nameLength);
  }

  number(code: number, fallback = 0): number {
    const i = this.codes.indexOf(code);
    return i < 0 ? fallback : toNumber(this.values[i]);
  }

  /** A point's y has the code of its x plus 10. */
  point(code: number, fallback = NaN): Point {
    return [this.number(code, fallback), this.number(code + 10, fallback)];
  }

  texts(code: number): string[] {
    return this.values.filter((_, i) => this.codes[i] === code);
  }

  numbers(code: number): number[] {
    return this.texts(code).map(toNumber);
  }

  points(code: number): Point[] {
    const ys = this.texts(code + 10);
    return this.texts(code).map((x, i) => [toNumber(x), toNumber(ys[i] ?? '')]);
  }

  hasFlag(bits: number, code = 70): boolean {
    return (this.number(code) & bits) !== 0;
  }
}

/** Names are not case-sensitive, so the maps' keys are in upper case. */
export interface DxfDocument {
  /** The value of $INSUNITS, or 0 if the file has none. */
  unitCode: number;
  layers: Map<string, Entity>;
  lineTypes: Map<string, Entity>;
  blocks: Map<string, Entity>;
  entities: Entity[];
}

/** Handles, subclass markers and application data make up much of a file, and do not affect its geometry. */
function isBookkeeping(code: number): boolean {
  return code === 5 || code === 100 || code >= 300;
}

export function readDocument(bytes: Uint8Array, findings: Findings): DxfDocument {
  const [layers, lineTypes] = [new Map<string, Entity>(), new Map<string, Entity>()];
  const document: DxfDocument = { unitCode: 0, layers, lineTypes, blocks: new Map(), entities: [] };
  const tables: Partial<Record<string, typeof layers>> = { LAYER: layers, LTYPE: lineTypes };
  let section = '';
  let sections = 0;
  let list: Entity[] | null = null;
  let current: Entity | null = null;
  let embedded = false;
  let [records, tags] = [0, 0];

  function store(entity: Entity): void {
    const { type } = entity;
    if (type === 'SECTION') {
      section = entity.text(2).toUpperCase();
      sections++;
      list = section === 'ENTITIES' ? document.entities : null;
      const unitsAt = entity.values.findIndex((value) => value.toUpperCase() === '$INSUNITS');
      if (unitsAt >= 0) document.unitCode = Number(entity.values[unitsAt + 1]);
    } else if (type === 'ENDSEC' || type === 'EOF') [section, list] = ['', null];
    else if (section === 'TABLES') tables[type]?.set(entity.name(2).toUpperCase(), entity);
    else if (type === 'BLOCK' && section === 'BLOCKS') {
      document.blocks.set(entity.name(2).toUpperCase(), entity);
      list = entity.children;
    } else if (type === 'ENDBLK') list = null;
    else if (type === 'VERTEX') list?.at(-1)?.children.push(entity);
    else if (type !== 'SEQEND') list?.push(entity);
  }

  readTags(bytes, findings, (code, value) => {
    if (code === 0) {
      if (++records > LIMITS.dxfRecords)
        throw pastLimit('the file', LIMITS.dxfRecords, 'records', SIMPLIFY_ADVICE);
      if (current) store(current);
      current = new Entity(value.trim().toUpperCase());
      embedded = false;
    } else if (code === 101) embedded = true;
    else if (current && !embedded && !isBookkeeping(code)) {
      if (++tags > LIMITS.dxfTags) throw pastLimit('the file', LIMITS.dxfTags, 'tags', SIMPLIFY_ADVICE);
      current.codes.push(code);
      current.values.push(value);
    }
  });
  const last = current as Entity | null;
  if (last?.type === 'ENDSEC' || last?.type === 'EOF') store(last);
  if (sections === 0) throw new InputError('this is not a DXF file: it has no sections.');
  if (section !== '') {
    if (document.entities.length === 0) throw new InputError('the DXF file is cut short before its drawing.');
    if (section === 'ENTITIES')
      findings.warn('The file is cut short, so part of the drawing may be missing.');
  }
  return document;
}
