import { radioSchema, type Radio } from '@shared/model/schema';
import type { EditorParts } from '../../../state/editor/editor';

type NumberKey = { [Key in keyof Radio]-?: Radio[Key] extends number | undefined ? Key : never }[keyof Radio];

/** Ties a panel's fields to the radio settings. `radioField` gives the props of a number field. */
export function bindRadio({ document, edits }: EditorParts<'document' | 'edits'>) {
  const changeRadio = (patch: Partial<Radio>): void =>
    edits.change({ radio: { ...document.scenario.radio, ...patch } });
  const radioField = (key: NumberKey) => ({
    schema: radioSchema.shape[key],
    value: document.scenario.radio[key],
    onchange: (value: number) => changeRadio({ [key]: value }),
  });
  return { changeRadio, radioField };
}
