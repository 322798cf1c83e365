import { sum } from 'd3-array';
import type { ParsedBuilding } from '@shared/features/importing/preview';
import type { FileBytes } from '@shared/protocol/api';
import { Findings } from '../building/findings';
import { sheetPreviewer } from '../drawing/preview';
import type { Sheet } from '../drawing/sheet/sheet';
import { readDocument } from './document';
import { Flattener } from './flatten';

/** The units by their $INSUNITS code. The other codes, from ångströms to parsecs, are never right for a building. */
const METRES_BY_UNIT_CODE: Partial<Record<number, number>> = {
  1: 0.0254,
  2: 0.3048,
  4: 0.001,
  5: 0.01,
  6: 1,
  10: 0.9144,
  14: 0.1,
  21: 1200 / 3937,
};

function readDxfSheet({ name, bytes }: FileBytes): Sheet {
  const findings = new Findings();
  const document = readDocument(bytes, findings);
  const model = document.entities.filter((entity) => entity.number(67) !== 1);
  const flattener = new Flattener(document, findings);
  if (model.length === 0 && document.entities.length > 0) {
    findings.warn('The model is empty, so the drawing was taken from paper space. Check its scale.');
    flattener.add(document.entities);
  } else {
    // Only one layout is among the entities; the others are kept as blocks.
    const layouts = [...document.blocks].filter(([key]) => /^[*$]PAPER_SPACE/.test(key));
    const onPaper =
      document.entities.length - model.length + sum(layouts, ([, block]) => block.children.length);
    findings.skip('entities', 'are in paper space', onPaper);
    flattener.add(model);
  }
  return {
    format: 'dxf',
    fileName: name,
    ...flattener.drawn,
    declaredMetresPerUnit: METRES_BY_UNIT_CODE[document.unitCode] ?? null,
    paperMetresPerUnit: null,
    page: 1,
    pages: 1,
    findings,
  };
}

export function parseDxf(file: FileBytes): ParsedBuilding {
  return { preview: sheetPreviewer(readDxfSheet(file)) };
}
