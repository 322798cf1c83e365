import { sum } from 'd3-array';
import { formatFixed } from '@shared/base/format';
import { cellColour, cssColour } from '@shared/coverage/map-colours';
import { shorten } from '@shared/figures/chart-svg';
import { toDb } from '@shared/link/levels';
import { ownCells } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import type { PriceTrace, TraceFrame } from '@shared/simulation/runs/price-trace';
import { drawArrow } from '../../views/canvas/draw-arrow';
import { INK, type Pen } from '../../views/canvas/pen';

const MAX_ARROW_WIDTH_PX = 9;
/** Payments under this share of the largest would be hairlines. */
const MIN_SHOWN_SHARE = 0.01;

/** Draws one iteration of one drop: its users, each cell's power, and an arrow from each payer to its payee. */
export function drawPrices(
  pen: Pen,
  scenario: Scenario,
  floor: number,
  trace: PriceTrace,
  frame: TraceFrame,
): void {
  const { carriers } = scenario.radio;
  const cells = scenario.floors.flatMap((each, index) =>
    ownCells(each).map((cell) => ({ ...cell, onFloor: index === floor })),
  );
  for (const user of trace.users) {
    if (user.floor === floor) pen.dot(user.at, 4, cssColour(cellColour(user.cell)), INK);
  }
  // All iterations share one scale, so that the arrows shrink as the interference falls.
  const largest = Math.max(...trace.frames.map(({ payments }) => payments.at(0)?.amount ?? 0));
  for (const { payer, payee, amount } of frame.payments) {
    const [from, to] = [cells[payer], cells[payee]];
    const widthPx = MAX_ARROW_WIDTH_PX * Math.sqrt(amount / largest);
    if (amount >= MIN_SHOWN_SHARE * largest && (from.onFloor || to.onFloor))
      drawArrow(pen, from.at, to.at, widthPx, from.onFloor !== to.onFloor);
  }
  cells.forEach(({ at, onFloor, name, powerDbm }, cell) => {
    const share = sum(frame.powerShares.slice(cell * carriers, (cell + 1) * carriers));
    const power = share > 0 ? `${formatFixed(powerDbm + toDb(share), 0)} dBm` : 'off';
    if (onFloor)
      pen.tag(at, `${shorten(name, 24)} · ${power}`, { offsetPx: [0, 21], paper: INK, ink: '#fff' });
  });
}
