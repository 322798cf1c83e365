import type { z } from 'zod';
import { radioSchema, type Radio } from '@shared/model/schema';
import type { Editor } from '../editor.svelte';

type NumberKey = { [Key in keyof Radio]-?: Radio[Key] extends number | undefined ? Key : never }[keyof Radio];

export function changeRadio(editor: Editor, patch: Partial<Radio>): void {
  editor.change({ radio: { ...editor.scenario.radio, ...patch } });
}

/** The props that tie a number field to one radio setting. */
export function radioField(
  editor: Editor,
  key: NumberKey,
): { schema: z.ZodType; value: number | undefined; onchange: (value: number) => void } {
  return {
    schema: radioSchema.shape[key],
    value: editor.scenario.radio[key],
    onchange: (value) => changeRadio(editor, { [key]: value }),
  };
}
