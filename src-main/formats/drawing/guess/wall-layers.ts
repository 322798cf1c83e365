import { lineLength } from '@shared/geometry/polyline';
import { medianThickness, UNKNOWN_KIND, type Piece } from '../../../walls/segments/piece';
import { totalLength } from '../../../walls/segments/segment';
import { SearchBudget } from '../../../walls/segments/segment-index';
import { wallBodies } from '../../../walls/vector/clean-up';
import { hasWallThickness } from '../../../walls/vector/clutter';
import { materialNamedBy, type MaterialId } from '../sheet/layer-names';
import { isMixed, piecesOnPlan, wallStrokes, type Layer } from '../sheet/layers';

/** What a layer would give if it were taken as walls. */
export interface Survey {
  layer: Layer;
  /** Its centre lines and lone lines, in metres. */
  pieces: Piece[];
  /** The length of those that have a wall's thickness. */
  solidM: number;
  /** The length of those that have none, but are as long as a room. */
  longM: number;
  /** Of the pen that most of it is drawn with. */
  penM: number;
  /** The share of its lines that is left after tiles, symbols and repeats. Two faces count as two. */
  keptShare: number;
}

const MAX_SURVEYED_LAYERS = 40;
const MAX_SURVEYED_LINES = 25_000;
const SURVEY_EFFORT = 3e6;
const SHORTEST_ROOM_M = 2;
/** A lone line is weaker evidence of a wall than a pair. */
const LONE_WEIGHT = 0.25;
/** Stud walls are thinner than this, and masonry thicker. */
const THICKEST_PARTITION_M = 0.16;

/** How much a piece looks like a wall, in metres. */
export function wallLikeness(piece: Piece): number {
  if (hasWallThickness(piece))
    return piece.length >= 2 * piece.thickness || piece.curveLength > 0
      ? piece.length * (piece.paired ? 1 : 0.6)
      : 0;
  return piece.length >= SHORTEST_ROOM_M ? LONE_WEIGHT * piece.length : 0;
}

export function survey(layer: Layer, metresPerUnit: number): Survey {
  const kind = { ...UNKNOWN_KIND, mixed: isMixed(layer) };
  const all = piecesOnPlan(wallStrokes(layer), kind, { metresPerUnit, origin: [0, 0], crop: null });
  const drawn =
    all.length > MAX_SURVEYED_LINES
      ? all.filter(({ length }) => length > 0.3).slice(0, MAX_SURVEYED_LINES)
      : all;
  const pieces = wallBodies(drawn, new SearchBudget(SURVEY_EFFORT));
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

function scoreOf({ pieces }: Survey): number {
  return pieces.reduce((sum, piece) => sum + wallLikeness(piece), 0);
}

/** The layer that looks most like walls, and those that look much like it. */
function likeWalls(surveys: Survey[]): Survey[] {
  // Draughtsmen give what the plan cuts through the heavier pen.
  const heaviestM = Math.max(...surveys.map(({ penM }) => penM));
  const weighted = (each: Survey): number =>
    scoreOf(each) * (each.penM > 0 ? Math.sqrt(each.penM / heaviestM) : 0.7);
  const [main, ...others] = surveys.toSorted((a, b) => weighted(b) - weighted(a));
  if (!main) return [];
  const alike = (other: Survey): boolean => {
    const lengthM = totalLength(other.pieces);
    if (scoreOf(other) < 0.1 * scoreOf(main) || (other.keptShare < 0.3 && other.penM < main.penM))
      return false;
    if (other.solidM > 0.4 * lengthM) return true;
    const single = totalLength(main.pieces.filter(({ paired }) => paired)) < 0.35 * totalLength(main.pieces);
    return single && other.longM > 0.6 * lengthM && other.penM >= 0.3 * main.penM;
  };
  return [main, ...others.filter(alike)];
}

export interface WallLayerGuess {
  layers: Layer[];
  /** Set where no name said which they are. */
  warning?: string;
}

/** The layers that the scale is judged on: those named as walls, or else all that could be. */
export function likelyLayers(layers: readonly Layer[]): Layer[] {
  const drawn = layers.filter((layer) => wallStrokes(layer).length > 0);
  const withRole = (...roles: Layer['role'][]): Layer[] => drawn.filter(({ role }) => roles.includes(role));
  const [walls, unknown] = [withRole('wall'), withRole('unknown')];
  const lengthOf = (list: Layer[]): number => list.reduce((sum, layer) => sum + drawnLength(layer), 0);
  // A few lines on "wall cupboards" do not make it the wall layer of a plan that is drawn on layer 0.
  const slight =
    walls.reduce((sum, { entities }) => sum + entities, 0) < 20 && lengthOf(walls) < 0.02 * lengthOf(unknown);
  if (walls.length > 0 && !slight) return walls;
  return [withRole('unknown', 'rooms'), drawn].find((list) => list.length > 0) ?? [];
}

export function guessWallLayers(
  layers: readonly Layer[],
  surveyOf: (layer: Layer) => Survey,
): WallLayerGuess {
  const likely = likelyLayers(layers);
  const named = layers.filter(
    ({ role, strokes }) => (role === 'wall' || role === 'glazing') && strokes.length > 0,
  );
  if (likely.every(({ role }) => role === 'wall')) return { layers: named };
  const undashed = likely.filter(({ strokes }) => strokes.some(({ style }) => style === 'solid'));
  const surveys = (undashed.length > 0 ? undashed : likely)
    .map((layer) => ({ layer, length: drawnLength(layer) }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_SURVEYED_LAYERS)
    .map(({ layer }) => surveyOf(layer));
  const chosen = likeWalls(surveys).map(({ layer }) => layer);
  const names = chosen.map(({ name }) => `"${name}"`).join(', ');
  return {
    layers: [...new Set([...chosen, ...named])],
    warning: `No layer is named as walls, so they were taken from ${names}. Check them against the drawing.`,
  };
}

/** By the layer's name, or else by the thickness of its walls. */
export function guessMaterial(layer: Layer, surveyOf: (layer: Layer) => Survey): MaterialId {
  const named = materialNamedBy(layer.name);
  if (named) return named;
  const { pieces, solidM, longM } = surveyOf(layer);
  const thicknessM = solidM > 0.3 * longM ? medianThickness(pieces.filter(hasWallThickness)) : null;
  return (thicknessM ?? 0) > THICKEST_PARTITION_M ? 'brick' : 'plasterboard';
}
