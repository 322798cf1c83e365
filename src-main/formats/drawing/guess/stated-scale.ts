import type { Label } from '../sheet/sheet';

const INCHES = String.raw`(?:"|''|in(?:ch(?:es)?)?\b\.?)`;
const FEET = String.raw`(?:'|ft\b|f(?:oo|ee)t\b)`;
/** Matches 1/4" = 1'-0", 1" = 20', and 1 1/2 in to 1 ft, which is the only scale with a mixed number. */
const IMPERIAL = new RegExp(
  String.raw`(?<![\d/.])(?:(1)[ -](?=1/2))?(\d{1,2}(?:\.\d{1,5})?)(?: ?/ ?(\d{1,3}))? ?${INCHES} ?(?:=|to|:|equals) ?(\d{1,3}) ?${FEET}`,
  'gi',
);
const RATIO = /(?<![\d.,:/])1 ?([:/]) ?(\d{1,2}[ .,]000|\d{1,4})(?![\d:/]|[.,]\d| ?["'])/g;
const SCALE_WORD =
  /scal[ea]|[eé]chelle|\bech\b|\besc\b|ma(?:ss|ß)stab|schaal|skala|m[eě][rř][ií]tko|масштаб|比例|縮尺|축척|\b[ms] ?[.=]? ?1/i;
const SLOPE_WORD = /slope|ramp|fall|gradient|pitch|pente|gef[aä]lle/i;
const RATIO_RANGE = { min: 10, max: 5000 };

function ratiosIn(text: string, before: string): number[] {
  if (SLOPE_WORD.test(text)) return [];
  const imperial = [...text.matchAll(IMPERIAL)].map(
    ([, whole = 0, above, below = 1, feet]) =>
      (12 * Number(feet)) / (Number(whole) + Number(above) / Number(below)),
  );
  const named = SCALE_WORD.test(`${before} ${text}`);
  const plain = [...text.matchAll(RATIO)].flatMap(([, sign, digits]) => {
    const ratio = Number(digits.replace(/\D/g, ''));
    // Without a word for "scale" beside it, "1/20" is a sheet's number and "1:37" is a time of day.
    const round = ratio % 25 === 0 || [20, 48, 96, 192].includes(ratio);
    return named || (sign === ':' && round) ? ratio : [];
  });
  return [...imperial, ...plain].filter((ratio) => ratio >= RATIO_RANGE.min && ratio <= RATIO_RANGE.max);
}

/** The n of each scale 1:n that is written on a sheet. */
export function statedScales(labels: readonly Label[]): number[] {
  const texts = labels.map(({ text }) =>
    text
      .slice(0, 300)
      .replace(/[″”“]/g, '"')
      .normalize('NFKC')
      .replace(/[′’‘]/g, "'")
      .replaceAll('⁄', '/')
      .replace(/\s+/g, ' '),
  );
  const whole = texts.flatMap((text, i) => ratiosIn(text, texts[i - 1] ?? ''));
  // Some programs write a text in several pieces.
  const rejoined = (): number[] => texts.flatMap((_, i) => ratiosIn(texts.slice(i, i + 4).join(' '), ''));
  return [...new Set(whole.length > 0 ? whole : rejoined())];
}
