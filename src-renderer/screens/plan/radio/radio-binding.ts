import { withRadio } from '@shared/editing/masks';
import { radioSchema, type Radio } from '@shared/model/schema';
import { getEditor } from '../../../state/editor/editor';
import { bindFields } from '../../../ui/fields/bind-fields';

/** Ties a panel's fields to the radio settings. Call this while the panel is being set up. */
export function bindRadio() {
  const { document, edits } = getEditor();
  const changeRadio = (patch: Partial<Radio>): void =>
    void edits.commit(withRadio(document.committed, { ...document.scenario.radio, ...patch }));
  return { changeRadio, ...bindFields(radioSchema, () => document.scenario.radio, changeRadio) };
}
