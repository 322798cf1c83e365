import { METRES_PER_UNIT } from '@shared/features/importing/preview';
import { UNKNOWN_KIND } from '../../../walls/segments/piece';
import { piecesOnPlan, wallStrokes, type Layer, type Placement } from '../sheet/layers';
import type { Sheet } from '../sheet/sheet';
import { measure, plausibility, type Measures } from './plausibility';
import { statedScales } from './stated-scale';
import { likelyLayers } from './wall-layers';

export interface Scale {
  metresPerUnit: number;
  reason: string;
  /** Whether the file states this scale and the sizes in it agree. */
  isCertain: boolean;
}

interface Candidate {
  metresPerUnit: number;
  name: string;
  /** The log-likelihood of this scale, relative to the others, before the drawing is measured. */
  prior: number;
}

const UNITS: Candidate[] = [
  { metresPerUnit: METRES_PER_UNIT.m, name: 'metres', prior: 0 },
  { metresPerUnit: METRES_PER_UNIT.mm, name: 'millimetres', prior: 0 },
  { metresPerUnit: METRES_PER_UNIT.cm, name: 'centimetres', prior: -0.3 },
  { metresPerUnit: METRES_PER_UNIT.in, name: 'inches', prior: -0.6 },
  { metresPerUnit: METRES_PER_UNIT.ft, name: 'feet', prior: -1.8 },
  { metresPerUnit: METRES_PER_UNIT.dm, name: 'decimetres', prior: -4 },
];
/** A declared unit is wrong in about four drawings of ten, but then usually by a factor that the sizes reveal. */
const DECLARED_PRIOR = 4;
/** A written scale is rejected only if no building fits it, as with the scale of a detail in the corner. */
const STATED_PRIOR = 12;
// prettier-ignore
const PRIOR_BY_RATIO = new Map([
  [100, 0], [50, -0.2], [200, -0.4], [250, -1.2], [500, -1.2], [20, -1.2], [25, -1.5], [75, -1.5], [150, -1.5],
  [1000, -2], [10, -2.5], [2000, -3], [5000, -4],
]);
const EVIDENCE = 'the thickness of the walls and the size of the rooms';

function likeliest(candidates: Candidate[], measures: Measures): Candidate {
  const scores = candidates.map(({ metresPerUnit, prior }) => prior + plausibility(measures, metresPerUnit));
  return candidates[Math.max(0, scores.indexOf(Math.max(...scores)))];
}

function modelScale(declared: number | null, measures: Measures): Scale {
  const name =
    UNITS.find(({ metresPerUnit }) => metresPerUnit === declared)?.name ??
    `units of ${declared?.toPrecision(7)} m`;
  const claimed = declared === null ? [] : [{ metresPerUnit: declared, name, prior: DECLARED_PRIOR }];
  const best = likeliest([...claimed, ...UNITS], measures);
  const isCertain = best.metresPerUnit === declared;
  const reason = isCertain
    ? `The drawing says it is in ${name}, and its sizes agree.`
    : `The drawing ${declared === null ? 'names no unit' : `says it is in ${name}`}, ${declared === null ? 'and' : 'but'} ${EVIDENCE} suggest ${best.name}.`;
  return { metresPerUnit: best.metresPerUnit, reason, isCertain };
}

function paperScale(sheet: Sheet, paperMetresPerUnit: number, measures: Measures): Scale {
  const { labels, mayBeModel, pageBox } = sheet;
  const printed = (ratio: number, prior: number): Candidate => ({
    metresPerUnit: ratio * paperMetresPerUnit,
    name: `1:${Number(ratio.toFixed(2))}`,
    prior,
  });
  const stated = statedScales(labels)
    .slice(0, 50)
    .map((ratio) => printed(ratio, STATED_PRIOR));
  // A drawing that is sized in pixels is unlikely to have been made for a scale on paper.
  const usual = [...PRIOR_BY_RATIO].map(([ratio, prior]) => printed(ratio, pageBox ? prior : prior - 1.5));
  const model = mayBeModel
    ? [printed(1, pageBox ? 2 : -2), ...UNITS.map((unit) => ({ ...unit, name: `a drawing in ${unit.name}` }))]
    : [];
  const best = likeliest([...stated, ...usual, ...model], measures);
  const names = stated.map(({ name }) => name).join(' and ');
  const { metresPerUnit } = best;
  if (stated.includes(best)) {
    const reason = `The sheet says ${names}${stated.length > 1 ? `, of which ${best.name} suits the plan best` : ''}.`;
    return { metresPerUnit, reason, isCertain: stated.length === 1 };
  }
  const said = names ? `The sheet says ${names}, which no building fits` : 'No scale is written on the sheet';
  const reason = `${said}; ${best.name} is a guess${measures.size > 0 ? ` from ${EVIDENCE}` : ''}.`;
  return { metresPerUnit, reason, isCertain: false };
}

export function guessScale(sheet: Sheet, layers: readonly Layer[]): Scale {
  const asDrawn: Placement = { metresPerUnit: 1, origin: [0, 0], crop: null };
  const walls = piecesOnPlan(likelyLayers(layers).flatMap(wallStrokes), UNKNOWN_KIND, asDrawn);
  const measures = measure(walls, piecesOnPlan(sheet.strokes, UNKNOWN_KIND, asDrawn));
  const scale =
    sheet.paperMetresPerUnit === null
      ? modelScale(sheet.declaredMetresPerUnit, measures)
      : paperScale(sheet, sheet.paperMetresPerUnit, measures);
  // Even a page of absurd size must give a scale that the import options accept.
  return { ...scale, metresPerUnit: Math.min(1e4, Math.max(1e-9, scale.metresPerUnit || 1)) };
}
