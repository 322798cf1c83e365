import { formatPercent } from '../../base/format';
import { maskedShares } from '../../link/subbands';
import type { Cell, Radio } from '../../model/schema';

/** How much of its band a cell's mask affects, such as "25% off, 38% turned down". Null if it affects none. */
export function describeMask(radio: Radio, cell: Cell): string | null {
  const { off, turnedDown } = maskedShares(radio, cell);
  const parts = [
    off > 0 && `${formatPercent(off, 0)} off`,
    turnedDown > 0 && `${formatPercent(turnedDown, 0)} turned down`,
  ];
  return parts.filter(Boolean).join(', ') || null;
}
