/**
 * A number as people type it: with a decimal point or comma, any minus sign, and thousands set off by spaces, apostrophes or
 * whichever mark is not the decimal one. A lone comma is a decimal comma. Null if it is no number.
 */
export function parseNumber(typed: string): number | null {
  let text = typed.trim().replace(/^[−–]/, '-');
  if (/^[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?$/.test(text)) text = text.replace(/[\s'’]/g, '');
  else if (/^[+-]?\d{1,3}((,\d{3})+\.\d*|(,\d{3}){2,})$/.test(text)) text = text.replaceAll(',', '');
  else if (/^[+-]?\d{1,3}((\.\d{3})+,\d*|(\.\d{3}){2,})$/.test(text)) text = text.replaceAll('.', '');
  text = text.replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
    ? Number(text)
    : null;
}

export function roundedTo(value: number, decimals: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
}
