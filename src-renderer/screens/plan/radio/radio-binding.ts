import { withRadio } from '@shared/editing/masks';
import { radioSchema, type Radio } from '@shared/model/schema';
import { getEditor } from '../../../state/editor/editor';
import { bindFields } from '../../../ui/fields/bind-fields';

/** Ties a panel's fields to the radio settings. Call this while the panel is being set up. */
export function bindRadio() {
  const { document, edits, notices } = getEditor();
  const changeRadio = (patch: Partial<Radio>): void => {
    const before = document.committed;
    const after = withRadio(before, { ...document.scenario.radio, ...patch });
    if (edits.commit(after) && after.floors !== before.floors)
      notices.showInfo('The masks were fitted to the new carriers. Check them, or optimise them again.');
  };
  return { changeRadio, ...bindFields(radioSchema, () => document.scenario.radio, changeRadio) };
}
