export interface Band {
  technology: 'nr' | 'lte';
  duplex: 'tdd' | 'fdd';
  /** The frequency range of the downlink. */
  rangeMHz: [low: number, high: number];
  /** The band is under the rules of the Citizens Broadband Radio Service. */
  cbrs?: boolean;
}

/** TS 38.101-1 table 5.2-1 and TS 36.101 table 5.5-1. */
export const BANDS = {
  n78: { technology: 'nr', duplex: 'tdd', rangeMHz: [3300, 3800] },
  n77: { technology: 'nr', duplex: 'tdd', rangeMHz: [3300, 4200] },
  n48: { technology: 'nr', duplex: 'tdd', rangeMHz: [3550, 3700], cbrs: true },
  n79: { technology: 'nr', duplex: 'tdd', rangeMHz: [4400, 5000] },
  n41: { technology: 'nr', duplex: 'tdd', rangeMHz: [2496, 2690] },
  n40: { technology: 'nr', duplex: 'tdd', rangeMHz: [2300, 2400] },
  n38: { technology: 'nr', duplex: 'tdd', rangeMHz: [2570, 2620] },
  n1: { technology: 'nr', duplex: 'fdd', rangeMHz: [2110, 2170] },
  n3: { technology: 'nr', duplex: 'fdd', rangeMHz: [1805, 1880] },
  n7: { technology: 'nr', duplex: 'fdd', rangeMHz: [2620, 2690] },
  B42: { technology: 'lte', duplex: 'tdd', rangeMHz: [3400, 3600] },
  B43: { technology: 'lte', duplex: 'tdd', rangeMHz: [3600, 3800] },
  B48: { technology: 'lte', duplex: 'tdd', rangeMHz: [3550, 3700], cbrs: true },
} as const satisfies Record<string, Band>;

export type BandId = keyof typeof BANDS;
export const BAND_IDS = Object.keys(BANDS) as BandId[];

export interface Duplexing {
  name: string;
  technology?: 'nr' | 'lte';
  downlinkShare: number;
  uplinkShare: number;
}

/** `special` is the downlink and uplink symbols of the 14 in a special slot. Shares are rounded to a tenth of a percent. */
function tdd(technology: 'nr' | 'lte', slots: string, special = [10, 2], name = slots): Duplexing {
  const count = (kind: string): number => slots.split(kind).length - 1;
  const share = (kind: string, symbols: number): number =>
    Math.round((1000 * (count(kind) + (count('S') * symbols) / 14)) / slots.length) / 1000;
  return { name, technology, downlinkShare: share('D', special[0]), uplinkShare: share('U', special[1]) };
}

export const FDD: Duplexing = { name: 'FDD', downlinkShare: 1, uplinkShare: 1 };

const DUPLEXINGS: Duplexing[] = [
  tdd('nr', 'DDDSU'),
  tdd('nr', 'DDDDDDDSUU', [6, 4]),
  tdd('nr', 'DDDSUDDSUU'),
  tdd('nr', 'DDSUU'),
  tdd('nr', 'DSUUU'),
  tdd('lte', 'DSUDD', [10, 2], 'Configuration 2'),
  tdd('lte', 'DSUUD', [10, 2], 'Configuration 1'),
  FDD,
];

/** The first is the technology's usual TDD pattern. */
export function duplexingsOf(technology: Band['technology']): Duplexing[] {
  return DUPLEXINGS.filter((each) => (each.technology ?? technology) === technology);
}

/** The duplexing that the radio's shares of time stand for, if it is a usual one for its technology. */
export function duplexingOf(radio: Required<Omit<Duplexing, 'name'>>): Duplexing | undefined {
  return duplexingsOf(radio.technology).find(
    ({ downlinkShare, uplinkShare }) =>
      downlinkShare === radio.downlinkShare && uplinkShare === radio.uplinkShare,
  );
}

/** Whether the two directions take turns, and together have more than all of the time. Without a band, two full shares mean FDD. */
export function overbooksTime({
  band,
  downlinkShare,
  uplinkShare,
}: { band?: BandId } & Omit<Duplexing, 'name' | 'technology'>): boolean {
  const isTdd = band ? BANDS[band].duplex === 'tdd' : downlinkShare < 1 || uplinkShare < 1;
  return isTdd && downlinkShare + uplinkShare > 1 + 1e-9;
}
