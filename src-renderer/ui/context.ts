import { createContext } from 'svelte';
import type { LengthUnit } from '@shared/base/lengths';

/** What the controls need from the app around them. */
interface UiContext {
  readonly lengthUnit: LengthUnit;
  /** Runs an action, and shows the error if it fails. */
  guard(action: () => unknown): unknown;
}

export const [getUi, setUi] = createContext<UiContext>();
