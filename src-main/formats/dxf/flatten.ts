import { InputError } from '@shared/base/errors';
import { apply, compose, IDENTITY, similarity, meanScale, type Affine } from '@shared/geometry/affine';
import { transformed, type Polyline } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import type { Findings, SkipReason } from '../building/findings';
import { pastLimit } from '../bytes/size-limits';
import { roleOf } from '../drawing/sheet/layer-names';
import { checkPointCount, DAMAGED, hasValidCoordinates, SIMPLIFY_ADVICE } from '../drawing/sheet/sheet';
import type { Label, Sheet } from '../drawing/sheet/sheet';
import type { DxfDocument, Entity } from './document';
import { hatchBoundaries } from './hatch';
import { LABELS } from './labels';
import { planeOf, SHAPES } from './shapes';

/** Dimensions, whose lines are kept in a block of their own. */
const ANNOTATIONS = new Set(['DIMENSION', 'ARC_DIMENSION', 'LARGE_RADIAL_DIMENSION']);

const SKIP_REASONS: Partial<Record<string, SkipReason>> = {
  WIPEOUT: ['wipeouts', 'only mask what is under them'],
  POINT: ['points', 'have no length'],
  XLINE: ['construction lines', 'have no end'],
  RAY: ['construction lines', 'have no end'],
  ATTDEF: ['attribute definitions', 'are placeholders for text'],
  VIEWPORT: ['viewports', 'belong to a printed sheet'],
  IMAGE: ['images', 'are kept in other files'],
  ACAD_PROXY_ENTITY: ['custom objects', 'need the program that made them; explode them before saving'],
};

/** What a block passes on to the entities in it. */
interface Context {
  toSheet: Affine;
  layer: string;
  dashed: boolean;
  annotation: boolean;
  blocks: Entity[];
}

/** Places every visible entity of the model on the sheet, with blocks expanded. */
export class Flattener {
  readonly drawn: Pick<Sheet, 'strokes' | 'labels' | 'entities'> = {
    strokes: [],
    labels: [],
    entities: new Map(),
  };
  private readonly hatches: { entity: Entity; context: Context }[] = [];
  private entityCount = 0;
  private pointCount = 0;

  constructor(
    private readonly document: DxfDocument,
    private readonly findings: Findings,
  ) {}

  add(entities: Entity[]): void {
    const top: Context = { toSheet: IDENTITY, layer: '0', dashed: false, annotation: false, blocks: [] };
    // Blocks come last, so that the drawing's own lines are among the first that the guesses look at.
    for (const entity of entities) if (entity.type !== 'INSERT') this.place(entity, top);
    for (const entity of entities) if (entity.type === 'INSERT') this.place(entity, top);
    this.addHatches();
  }

  /** A hatch usually repeats other lines, so its boundary is used only if a wall layer has nothing else. */
  private addHatches(): void {
    for (const [layer, hatches] of Map.groupBy(this.hatches, ({ context }) => context.layer)) {
      if (this.drawn.entities.has(layer) || roleOf(layer) !== 'wall') {
        this.findings.skip('hatches', 'are fills, not walls', hatches.length);
        continue;
      }
      for (const { entity, context } of hatches) this.draw(entity, context, hatchBoundaries);
    }
  }

  /** Counts entities and copies of blocks, which a few nested arrays can multiply without end. */
  private countEntities(count: number, { blocks: [outermost] }: Context): void {
    if ((this.entityCount += count) <= LIMITS.drawingEntities) return;
    const place = outermost ? `with the block "${outermost.name(2)}" expanded, the drawing` : 'the drawing';
    throw pastLimit(place, LIMITS.drawingEntities, 'entities', SIMPLIFY_ADVICE);
  }

  private place(entity: Entity, context: Context): void {
    this.countEntities(1 + Math.floor((entity.codes.length + entity.children.length) / 50), context);
    const { type } = entity;
    const ownLayer = entity.name(8) || '0';
    const name = ownLayer === '0' ? context.layer : ownLayer;
    const row = this.document.layers.get(name.toUpperCase());
    const layer = row?.name(2) ?? name;
    // Freezing an insert's layer hides all of the block; switching it off hides only what inherits that layer.
    if (row?.hasFlag(1) || (type !== 'INSERT' && row && row.number(62) < 0))
      return this.findings.skip('entities', 'are on frozen or switched-off layers');
    if (entity.number(60) === 1 || (type === 'ATTRIB' && entity.hasFlag(1)))
      return this.findings.skip('entities', 'are marked invisible');

    const annotation = context.annotation || type === 'LEADER' || ANNOTATIONS.has(type);
    const own = { ...context, layer, annotation, dashed: this.isDashed(entity, row, context) };
    if (type === 'INSERT') return this.insert(entity, own);
    if (ANNOTATIONS.has(type)) {
      const block = this.blockOf(entity, own, ['dimensions', 'were saved without their lines']);
      return block ? this.expand(block, own) : undefined;
    }
    const [shape, labels] = [SHAPES[type], LABELS[type]];
    if (shape) this.draw(entity, own, shape);
    else if (labels) this.addLabels(labels(entity), own);
    else if (type === 'HATCH') this.hatches.push({ entity, context: own });
    else if (SKIP_REASONS[type]) this.findings.skip(...SKIP_REASONS[type]);
    else this.findings.skip(`${type.slice(0, 40)} entities`, 'are of a kind that is not read');
  }

  private draw(entity: Entity, context: Context, shape: (entity: Entity) => Polyline[]): void {
    const { toSheet, layer, annotation, dashed } = context;
    const lines = shape(entity).map((line) => transformed(toSheet, line));
    for (const line of lines) this.pointCount += line.length / 2;
    checkPointCount(this.pointCount);
    if (lines.length === 0 || !lines.every((line) => line.length >= 4 && hasValidCoordinates(line)))
      return this.findings.skip(...DAMAGED);
    const style = annotation ? 'annotation' : dashed ? 'dashed' : 'solid';
    const drawnWidth = entity.type.endsWith('POLYLINE') ? entity.number(43, entity.number(40)) : 0;
    const width = Math.abs(drawnWidth * meanScale(toSheet)) || 0;
    for (const line of lines) this.drawn.strokes.push({ line, layer, width, style });
    this.countOnLayer(layer);
  }

  private addLabels(labels: Label[], { toSheet, layer }: Context): void {
    for (const { at, text, size } of labels) {
      this.drawn.labels.push({ at: apply(toSheet, at), text, size: size * meanScale(toSheet) });
      this.pointCount += 4 + text.length / 8;
    }
    checkPointCount(this.pointCount);
    this.countOnLayer(layer);
  }

  private countOnLayer(layer: string): void {
    this.drawn.entities.set(layer, (this.drawn.entities.get(layer) ?? 0) + 1);
  }

  private isDashed(entity: Entity, layer: Entity | undefined, context: Context): boolean {
    const own = entity.name(6).toUpperCase();
    if (own === 'BYBLOCK') return context.dashed;
    const name = own === '' || own === 'BYLAYER' ? (layer?.name(6).toUpperCase() ?? '') : own;
    return (this.document.lineTypes.get(name)?.number(73) ?? 0) > 0;
  }

  private blockOf(entity: Entity, { blocks }: Context, missing: SkipReason): Entity | null {
    const block = this.document.blocks.get(entity.name(2).toUpperCase());
    if (!block) this.findings.skip(...missing);
    else if (block.hasFlag(4 | 8) && block.children.length === 0)
      this.findings.skip('external references', 'are kept in other files; bind them before saving');
    else if (blocks.includes(block))
      throw new InputError(
        `the block "${block.name(2)}" contains itself. Mend it with AUDIT or RECOVER in a CAD program.`,
      );
    else if (blocks.length >= LIMITS.blockDepth) {
      const place = `the block "${blocks[0].name(2)}"`;
      throw pastLimit(place, LIMITS.blockDepth, 'levels of nesting', 'Explode it.');
    } else return block;
    return null;
  }

  private insert(entity: Entity, context: Context): void {
    const block = this.blockOf(entity, context, ['blocks', 'are used but not defined in the file']);
    if (!block) return;
    const [scaleX, scaleY] = [entity.number(41, 1), entity.number(42, 1)];
    const [baseX, baseY] = block.point(10, 0);
    const turned = compose(planeOf(entity), similarity(1, entity.number(50), entity.point(10, 0)));
    const toSheet = compose(context.toSheet, turned);
    const [columns, rows] = [70, 71].map((code) => Math.min(32767, Math.max(1, entity.number(code) | 0)));
    for (let copy = 0; copy < columns * rows; copy++) {
      // An array's spacing turns with the block, but is not scaled with it.
      const x = (copy % columns) * entity.number(44) - scaleX * baseX;
      const y = Math.floor(copy / columns) * entity.number(45) - scaleY * baseY;
      this.expand(block, { ...context, toSheet: compose(toSheet, [scaleX, 0, 0, scaleY, x, y]) });
    }
  }

  private expand(block: Entity, context: Context): void {
    const inside = { ...context, blocks: [...context.blocks, block] };
    this.countEntities(1, inside);
    for (const child of block.children) this.place(child, inside);
  }
}
