import { tickStep } from 'd3-array';
import { formatFixed } from '@shared/base/format';
import { METRES_PER, type LengthUnit } from '@shared/base/lengths';
import type { LayerId } from '@shared/coverage/layers/layer';
import { layerOf, showsCells } from '@shared/coverage/layers/registry';
import {
  cellColour,
  cssColour,
  onSheet,
  UNSERVED_COLOUR,
  type Rgb,
  type Scale,
} from '@shared/coverage/map-colours';
import { INK, shorten } from '@shared/figures/chart-svg';
import { allCells } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';

const MARGIN_PX = 12;
const ROW_PX = 20;
const BAR_ROOM_PX = 190;
const MAX_LISTED_CELLS = 40;
const FONT = '12px "Inter Variable", sans-serif';

export interface Legend {
  /** If true, the colours are drawn opaque, not blended with the white sheet as a map's colours are. */
  opaque?: boolean;
  title: string;
  keys: [label: string, colour: Rgb][];
}

export function scaleLegend(title: string, { colours, breaks, labels }: Scale): Legend {
  const band = (i: number): string =>
    i === 0 ? `< ${formatFixed(breaks[0], 0)}` : `≥ ${formatFixed(breaks[i - 1], 0)}`;
  return { title, keys: colours.map((colour, i) => [labels?.[i] ?? band(i), colour]) };
}

export function layerLegend(layer: LayerId, scenario: Scenario, shownCells: number[]): Legend {
  const { title, scale, greyLabel = 'No service' } = layerOf(layer);
  const cells = allCells(scenario);
  const keys: Legend['keys'] = showsCells(layer)
    ? (shownCells.length <= MAX_LISTED_CELLS ? shownCells : []).map((c) => [
        shorten(cells[c]?.name ?? '', 24),
        cellColour(c),
      ])
    : scaleLegend(title, scale).keys;
  return { title, keys: [...keys, [greyLabel, UNSERVED_COLOUR]] };
}

/** A round length in `unit`, and the width of its bar: about 60 pixels. */
export function scaleBar(pixelsPerM: number, unit: LengthUnit): { length: number; barPx: number } {
  const length = tickStep(0, 60 / (pixelsPerM * METRES_PER[unit]), 1);
  return { length, barPx: length * METRES_PER[unit] * pixelsPerM };
}

/** The map on screen, above a strip with its legend and scale bar. `pixelsPerM` is null if the plan has no scale. */
export function mapPicture(
  map: HTMLCanvasElement,
  { title, keys, opaque }: Legend,
  pixelsPerM: number | null,
  unit: LengthUnit,
): HTMLCanvasElement {
  const picture = document.createElement('canvas');
  const context = picture.getContext('2d');
  if (!context) return map;
  const { clientWidth: widthPx, clientHeight: heightPx } = map;
  context.font = FONT;
  let [x, y] = [MARGIN_PX, heightPx + 2 * ROW_PX];
  const placed = keys.map(([label, colour]) => {
    const keyWidthPx = 28 + context.measureText(label).width;
    if (x + keyWidthPx > widthPx) [x, y] = [MARGIN_PX, y + ROW_PX];
    x += keyWidthPx;
    return { label, colour, leftPx: x - keyWidthPx, baselinePx: y };
  });
  const pixelRatio = map.width / widthPx;
  Object.assign(picture, { width: map.width, height: Math.ceil((y + MARGIN_PX) * pixelRatio) });
  context.fillStyle = '#fff';
  context.fillRect(0, 0, picture.width, picture.height);
  context.drawImage(map, 0, 0);
  context.scale(pixelRatio, pixelRatio);
  context.font = FONT;
  for (const { label, colour, leftPx, baselinePx } of placed) {
    context.fillStyle = (opaque ? cssColour : onSheet)(colour);
    context.fillRect(leftPx, baselinePx - 10, 12, 12);
    context.fillStyle = INK;
    context.fillText(label, leftPx + 16, baselinePx);
  }
  context.fillStyle = INK;
  context.fillText(title, MARGIN_PX, heightPx + ROW_PX, widthPx - BAR_ROOM_PX);
  if (pixelsPerM !== null) {
    const { length, barPx } = scaleBar(pixelsPerM, unit);
    context.fillRect(widthPx - MARGIN_PX - barPx, heightPx + ROW_PX - 5, barPx, 2);
    context.textAlign = 'right';
    context.fillText(`${length} ${unit}`, widthPx - MARGIN_PX - barPx - 6, heightPx + ROW_PX);
  }
  return picture;
}
