/** The indoor environments of 3GPP TR 38.901 and ITU-R P.1238, with the coefficients of their tables. */

/** PL = a + b log10(d / m) + c log10(f / GHz) */
type Law = [a: number, b: number, c: number];

/** Line of sight (LOS), or no line of sight (NLOS). */
interface Condition {
  /** The loss is the maximum over these laws. */
  laws: Law[];
  shadowingDb: number;
}

export interface LinkGeometry {
  /** The horizontal distance. */
  groundM: number;
  cellHeightM: number;
  userHeightM: number;
}

interface Statistics {
  los: Condition;
  nlos: Condition;
  losProbability(link: LinkGeometry): number;
}

export interface Environment extends Statistics {
  id: string;
  name: string;
}

/** TR 38.901 tables 7.4.1-1 and 7.4.2-1. */
const INH_LOS: Law = [32.4, 17.3, 20];
const INF_LOS: Law = [31.84, 21.5, 19];
const INF_SL: Law = [33, 25.5, 20];
const OFFICE = {
  los: { laws: [INH_LOS], shadowingDb: 3 },
  nlos: { laws: [[17.3, 38.3, 24.9], INH_LOS] as Law[], shadowingDb: 8.03 },
};

/** The factory clutter of the standard's calibration, table 7.8-7. */
const SPARSE = { sizeM: 10, density: 0.2, heightM: 2 };
const DENSE = { sizeM: 2, density: 0.6, heightM: 6 };

function factory(clutter: typeof SPARSE, highCells: boolean, laws: Law[], shadowingDb: number): Statistics {
  return {
    los: { laws: [INF_LOS], shadowingDb: 4.3 },
    nlos: { laws: [...laws, INF_LOS], shadowingDb },
    losProbability({ groundM, cellHeightM, userHeightM }) {
      if (highCells && userHeightM >= clutter.heightM) return 1;
      // A cell that is not above the clutter gains nothing by its height.
      const heightRatio = (cellHeightM - userHeightM) / (clutter.heightM - userHeightM);
      const clearance = highCells ? Math.max(1, heightRatio) : 1;
      return Math.exp((groundM * Math.log(1 - clutter.density)) / (clutter.sizeM * clearance));
    },
  };
}

/** The site-general model of ITU-R P.1238-13, from its [α, β, γ, σ]. It gives no LOS probability, so every link is taken as NLOS. */
function p1238(los: number[], nlos: number[]): Statistics {
  const law = ([alpha, beta, gamma]: number[]): Law => [beta, 10 * alpha, 10 * gamma];
  return {
    los: { laws: [law(los)], shadowingDb: los[3] },
    nlos: { laws: [law(nlos), law(los)], shadowingDb: nlos[3] },
    losProbability: () => 0,
  };
}

export const ENVIRONMENTS: Environment[] = [
  {
    id: 'inh-mixed',
    name: '38.901 office, mixed',
    ...OFFICE,
    losProbability: ({ groundM: d }) =>
      d <= 1.2 ? 1 : d < 6.5 ? Math.exp(-(d - 1.2) / 4.7) : 0.32 * Math.exp(-(d - 6.5) / 32.6),
  },
  {
    id: 'inh-open',
    name: '38.901 office, open',
    ...OFFICE,
    losProbability: ({ groundM: d }) =>
      d <= 5 ? 1 : d <= 49 ? Math.exp(-(d - 5) / 70.8) : 0.54 * Math.exp(-(d - 49) / 211.7),
  },
  { id: 'inf-sl', name: '38.901 factory, sparse, low cells', ...factory(SPARSE, false, [INF_SL], 5.7) },
  {
    id: 'inf-dl',
    name: '38.901 factory, dense, low cells',
    ...factory(DENSE, false, [[18.6, 35.7, 20], INF_SL], 7.2),
  },
  {
    id: 'inf-sh',
    name: '38.901 factory, sparse, high cells',
    ...factory(SPARSE, true, [[32.4, 23, 20]], 5.9),
  },
  {
    id: 'inf-dh',
    name: '38.901 factory, dense, high cells',
    ...factory(DENSE, true, [[33.63, 21.9, 20]], 4),
  },
  {
    id: 'p1238-office',
    name: 'P.1238 office',
    ...p1238([1.47, 34.17, 2.08, 3.68], [2.39, 30.13, 2.4, 5.01]),
  },
  {
    id: 'p1238-corridor',
    name: 'P.1238 corridor',
    ...p1238([1.57, 29.46, 2.24, 3.77], [2.78, 28.62, 2.54, 7.58]),
  },
  {
    id: 'p1238-industrial',
    name: 'P.1238 industrial',
    ...p1238([2.27, 24.79, 2.1, 2.62], [2.8, 23.55, 2.16, 5.7]),
  },
];

export function conditionLossDb({ laws }: Condition, distanceM: number, frequencyMHz: number): number {
  const [logDistance, logFrequency] = [Math.log10(Math.max(1, distanceM)), Math.log10(frequencyMHz / 1000)];
  let lossDb = -Infinity;
  for (const law of laws) lossDb = Math.max(lossDb, law[0] + law[1] * logDistance + law[2] * logFrequency);
  return lossDb;
}

/** The mean in dB of the LOS and NLOS losses, weighted by their probabilities. */
export function meanLossDb(
  environment: Environment,
  link: LinkGeometry,
  distanceM: number,
  frequencyMHz: number,
): number {
  const probability = environment.losProbability(link);
  return (
    probability * conditionLossDb(environment.los, distanceM, frequencyMHz) +
    (1 - probability) * conditionLossDb(environment.nlos, distanceM, frequencyMHz)
  );
}
