import { lineLength } from '@shared/geometry/polyline';
import { medianThickness, UNKNOWN_KIND, type Piece } from '../../../walls/segments/piece';
import { totalLength } from '../../../walls/segments/segment';
import { SearchBudget } from '../../../walls/segments/segment-index';
import { wallBodies } from '../../../walls/vector/clean-up';
import { hasWallThickness } from '../../../walls/vector/clutter';
import type { Findings } from '../../building/findings';
import { MAX_PARTITION_M, type DefaultMaterialId } from '../../building/materials';
import { materialNamedBy } from '../sheet/layer-names';
import { isMixed, piecesOnPlan, wallStrokes, type Layer } from '../sheet/layers';

/** The result of cleaning up one layer as if it were a wall layer. */
interface LayerAnalysis {
  layer: Layer;
  /** The layer's centre lines and single lines, in metres. */
  pieces: Piece[];
  /** The total length of the pieces that have a wall's thickness. */
  solidM: number;
  /** The total length of the pieces that are thinner than a wall, but as long as a room. */
  longM: number;
  /** The median width of the layer's pens. */
  penM: number;
  /** The share of the drawn length that remains without tiles, symbols and repeats. A paired wall counts twice. */
  keptShare: number;
}

type Analyser = (layer: Layer) => LayerAnalysis;

const MAX_ANALYSED_LAYERS = 40;
const MAX_ANALYSED_LINES = 25_000;
const SEARCH_BUDGET = 3e6;
const MIN_ROOM_M = 2;
/** A single line is weaker evidence of a wall than a pair of lines. */
const SINGLE_LINE_WEIGHT = 0.25;

/** The length of a piece in metres, weighted by how much the piece looks like a wall. */
export function wallLikeness(piece: Piece): number {
  const { length, thickness, curveLength, paired } = piece;
  if (!hasWallThickness(piece)) return length >= MIN_ROOM_M ? SINGLE_LINE_WEIGHT * length : 0;
  return length >= 2 * thickness || curveLength > 0 ? length * (paired ? 1 : 0.6) : 0;
}

export function analyseLayer(layer: Layer, metresPerUnit: number): LayerAnalysis {
  const kind = { ...UNKNOWN_KIND, mixed: isMixed(layer) };
  const all = piecesOnPlan(wallStrokes(layer), kind, { metresPerUnit, origin: [0, 0], crop: null });
  const drawn =
    all.length > MAX_ANALYSED_LINES
      ? all.filter(({ length }) => length > 0.3).slice(0, MAX_ANALYSED_LINES)
      : all;
  const pieces = wallBodies(drawn, new SearchBudget(SEARCH_BUDGET));
  const likely = pieces.filter((piece) => wallLikeness(piece) > 0);
  return {
    layer,
    pieces,
    solidM: totalLength(likely.filter(hasWallThickness)),
    longM: totalLength(likely.filter((piece) => !hasWallThickness(piece))),
    penM: medianThickness(drawn) ?? 0,
    keptShare:
      (totalLength(pieces) + totalLength(pieces.filter(({ paired }) => paired))) / (totalLength(drawn) || 1),
  };
}

function drawnLength(layer: Layer): number {
  return wallStrokes(layer).reduce((sum, { line }) => sum + lineLength(line), 0);
}

function scoreOf({ pieces }: LayerAnalysis): number {
  return pieces.reduce((sum, piece) => sum + wallLikeness(piece), 0);
}

/** The layer that looks most like walls, and the layers that resemble it. */
function mostLikeWalls(analyses: LayerAnalysis[]): LayerAnalysis[] {
  // By drafting convention, what the plan cuts through is drawn with the heavier pen.
  const heaviestM = Math.max(...analyses.map(({ penM }) => penM));
  const weighted = (each: LayerAnalysis): number =>
    scoreOf(each) * (each.penM > 0 ? Math.sqrt(each.penM / heaviestM) : 0.7);
  const [main, ...others] = analyses.toSorted((a, b) => weighted(b) - weighted(a));
  if (!main) return [];
  const alike = (other: LayerAnalysis): boolean => {
    const lengthM = totalLength(other.pieces);
    if (scoreOf(other) < 0.1 * scoreOf(main) || (other.keptShare < 0.3 && other.penM < main.penM))
      return false;
    if (other.solidM > 0.4 * lengthM) return true;
    const single = totalLength(main.pieces.filter(({ paired }) => paired)) < 0.35 * totalLength(main.pieces);
    return single && other.longM > 0.6 * lengthM && other.penM >= 0.3 * main.penM;
  };
  return [main, ...others.filter(alike)];
}

/** The layers that the scale is judged on: the layers named as walls, or else all layers that could hold walls. */
export function likelyLayers(layers: readonly Layer[]): Layer[] {
  const drawn = layers.filter((layer) => wallStrokes(layer).length > 0);
  const withRole = (...roles: Layer['role'][]): Layer[] => drawn.filter(({ role }) => roles.includes(role));
  const [walls, unknown] = [withRole('wall'), withRole('unknown')];
  const lengthOf = (list: Layer[]): number => list.reduce((sum, layer) => sum + drawnLength(layer), 0);
  // A few lines on "wall cupboards" do not make it the wall layer of a plan that is drawn on layer 0.
  const isNegligible =
    walls.reduce((sum, { entities }) => sum + entities, 0) < 20 && lengthOf(walls) < 0.02 * lengthOf(unknown);
  if (walls.length > 0 && !isNegligible) return walls;
  return [withRole('unknown', 'rooms'), drawn].find((list) => list.length > 0) ?? [];
}

/** The layers that hold walls, in the order given. Warns if no layer's name says that it holds walls. */
export function guessWallLayers(layers: readonly Layer[], analysisOf: Analyser, findings: Findings): Layer[] {
  const likely = likelyLayers(layers);
  const named = layers.filter(
    ({ role, strokes }) => (role === 'wall' || role === 'glazing') && strokes.length > 0,
  );
  if (likely.every(({ role }) => role === 'wall')) return named;
  const undashed = likely.filter(({ strokes }) => strokes.some(({ style }) => style === 'solid'));
  const analyses = (undashed.length > 0 ? undashed : likely)
    .map((layer) => ({ layer, length: drawnLength(layer) }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_ANALYSED_LAYERS)
    .map(({ layer }) => analysisOf(layer));
  const chosen = mostLikeWalls(analyses).map(({ layer }) => layer);
  const names = chosen.map(({ name }) => `"${name}"`).join(', ');
  findings.warn(
    `No layer is named as walls, so they were taken from ${names}. Check them against the drawing.`,
  );
  return layers.filter((layer) => chosen.includes(layer) || named.includes(layer));
}

/** Guesses from the layer's name, or else from the thickness of its walls. */
export function guessMaterial(layer: Layer, analysisOf: Analyser): DefaultMaterialId {
  const named = materialNamedBy(layer.name);
  if (named) return named;
  const { pieces, solidM, longM } = analysisOf(layer);
  const thicknessM = solidM > 0.3 * longM ? medianThickness(pieces.filter(hasWallThickness)) : null;
  return (thicknessM ?? 0) > MAX_PARTITION_M ? 'brick' : 'plasterboard';
}
