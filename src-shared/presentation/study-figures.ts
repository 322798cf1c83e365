import type { AnyFinishedRun, FloorRunRecord } from '../runs';
import { backhaulFigures } from './backhaul-figures';
import type { Figure } from './figures';
import { paperFigures } from './paper-figures';
import { problemFigures } from './problem-figures';
import { sweepFigures } from './sweep-figures';

/** A finished run that is all tables and charts, without a floor plan. */
export type Study = Exclude<AnyFinishedRun, FloorRunRecord>;

export function studyFigures(study: Study): Figure[] {
  switch (study.kind) {
    case 'paper':
      return paperFigures(study.input.settings, study.summary);
    case 'problem':
      return problemFigures(study.summary);
    case 'sweep':
      return sweepFigures(study.input, study.summary);
    case 'backhaul':
      return backhaulFigures(study.summary);
  }
}
