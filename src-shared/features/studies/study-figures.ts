import type { Figure } from '../../figures/figures';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { backhaulFigures } from '../backhaul/backhaul-figures';
import { paperFigures } from '../lab/paper-figures';
import { problemFigures } from '../lab/problem-figures';
import { sweepFigures } from '../sweep/sweep-figures';
import type { AnyFinishedRun } from './run-kinds';

/** A finished run whose result consists only of tables and charts. */
export type Study = Exclude<AnyFinishedRun, FloorRunRecord>;

export function studyFigures(study: Study): Figure[] {
  switch (study.kind) {
    case 'paper':
      return paperFigures(study.input.settings, study.summary);
    case 'problem':
      return problemFigures(study.input.settings, study.summary);
    case 'sweep':
      return sweepFigures(study.input, study.summary);
    case 'backhaul':
      return backhaulFigures(study.input.settings, study.summary);
  }
}
