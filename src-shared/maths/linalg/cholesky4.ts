import { pivotLessOne } from './pivot';

/**
 * The functions of cholesky.ts for 4 x 4, without loops. They factor I + scale·Y as L D Lᴴ, with ones on the diagonal of L,
 * which needs no square root.
 */

/** The entries of L below its diagonal, row by row: 10, 20, 21, 30, 31 and 32. */
const lower = new Float64Array(12);
/** The diagonal of D⁻¹. */
const reciprocals = new Float64Array(4);

/** Factors the matrix for the functions below, and sets `pivotsLessOne` to the diagonal of D - I. */
export function factor4(y: Float64Array, at: number, scale: number, pivotsLessOne: Float64Array): void {
  // The entries of L D are named a, b and c by their column.
  const p0 = pivotLessOne(scale * y[at], 0);
  const r0 = 1 / (1 + p0);
  const a1Re = scale * y[at + 8],
    a1Im = scale * y[at + 9];
  const a2Re = scale * y[at + 16],
    a2Im = scale * y[at + 17];
  const a3Re = scale * y[at + 24],
    a3Im = scale * y[at + 25];
  const l10Re = a1Re * r0,
    l10Im = a1Im * r0;
  const l20Re = a2Re * r0,
    l20Im = a2Im * r0;
  const l30Re = a3Re * r0,
    l30Im = a3Im * r0;

  const p1 = pivotLessOne(scale * y[at + 10], a1Re * l10Re + a1Im * l10Im);
  const r1 = 1 / (1 + p1);
  const b2Re = scale * y[at + 18] - (a2Re * l10Re + a2Im * l10Im);
  const b2Im = scale * y[at + 19] - (a2Im * l10Re - a2Re * l10Im);
  const b3Re = scale * y[at + 26] - (a3Re * l10Re + a3Im * l10Im);
  const b3Im = scale * y[at + 27] - (a3Im * l10Re - a3Re * l10Im);
  const l21Re = b2Re * r1,
    l21Im = b2Im * r1;
  const l31Re = b3Re * r1,
    l31Im = b3Im * r1;

  const p2 = pivotLessOne(scale * y[at + 20], a2Re * l20Re + a2Im * l20Im + (b2Re * l21Re + b2Im * l21Im));
  const r2 = 1 / (1 + p2);
  const c3Re = scale * y[at + 28] - (a3Re * l20Re + a3Im * l20Im) - (b3Re * l21Re + b3Im * l21Im);
  const c3Im = scale * y[at + 29] - (a3Im * l20Re - a3Re * l20Im) - (b3Im * l21Re - b3Re * l21Im);
  const l32Re = c3Re * r2,
    l32Im = c3Im * r2;

  const p3 = pivotLessOne(
    scale * y[at + 30],
    a3Re * l30Re + a3Im * l30Im + (b3Re * l31Re + b3Im * l31Im) + (c3Re * l32Re + c3Im * l32Im),
  );

  pivotsLessOne[0] = p0;
  pivotsLessOne[1] = p1;
  pivotsLessOne[2] = p2;
  pivotsLessOne[3] = p3;
  reciprocals[0] = r0;
  reciprocals[1] = r1;
  reciprocals[2] = r2;
  reciprocals[3] = 1 / (1 + p3);
  lower[0] = l10Re;
  lower[1] = l10Im;
  lower[2] = l20Re;
  lower[3] = l20Im;
  lower[4] = l21Re;
  lower[5] = l21Im;
  lower[6] = l30Re;
  lower[7] = l30Im;
  lower[8] = l31Re;
  lower[9] = l31Im;
  lower[10] = l32Re;
  lower[11] = l32Im;
}

/** Replaces L by W = L⁻¹, by forward substitution. */
function invertLower(): void {
  const l10Re = lower[0],
    l10Im = lower[1],
    l20Re = lower[2],
    l20Im = lower[3],
    l21Re = lower[4],
    l21Im = lower[5];
  const l31Re = lower[8],
    l31Im = lower[9],
    l32Re = lower[10],
    l32Im = lower[11];
  const w31Re = l32Re * l21Re - l32Im * l21Im - l31Re;
  const w31Im = l32Re * l21Im + l32Im * l21Re - l31Im;
  lower[0] = -l10Re;
  lower[1] = -l10Im;
  lower[2] = l21Re * l10Re - l21Im * l10Im - l20Re;
  lower[3] = l21Re * l10Im + l21Im * l10Re - l20Im;
  lower[4] = -l21Re;
  lower[5] = -l21Im;
  lower[6] = l32Re * l20Re - l32Im * l20Im - (w31Re * l10Re - w31Im * l10Im) - lower[6];
  lower[7] = l32Re * l20Im + l32Im * l20Re - (w31Re * l10Im + w31Im * l10Re) - lower[7];
  lower[8] = w31Re;
  lower[9] = w31Im;
  lower[10] = -l32Re;
  lower[11] = -l32Im;
}

/** After `factor4`, sets out = D^(-1/2) W, the inverse of the Cholesky factor. */
export function whitener4(out: Float64Array, outAt: number): void {
  invertLower();
  for (let r = 0, from = 0, to = outAt; r < 4; r++) {
    const root = Math.sqrt(reciprocals[r]);
    const end = to + 8;
    for (let i = 0; i < 2 * r; i++) out[to++] = root * lower[from++];
    out[to++] = root;
    while (to < end) out[to++] = 0;
  }
}

/** After `factor4`, sets out = Wᴴ D⁻¹ W, the inverse of the matrix. */
export function inverse4(out: Float64Array): void {
  invertLower();
  const r1 = reciprocals[1],
    r2 = reciprocals[2],
    r3 = reciprocals[3];
  const w10Re = lower[0],
    w10Im = lower[1],
    w20Re = lower[2],
    w20Im = lower[3],
    w21Re = lower[4],
    w21Im = lower[5];
  const w30Re = lower[6],
    w30Im = lower[7],
    w31Re = lower[8],
    w31Im = lower[9],
    w32Re = lower[10],
    w32Im = lower[11];
  // V = D⁻¹ W
  const v10Re = r1 * w10Re,
    v10Im = r1 * w10Im,
    v20Re = r2 * w20Re,
    v20Im = r2 * w20Im,
    v21Re = r2 * w21Re,
    v21Im = r2 * w21Im;
  const v30Re = r3 * w30Re,
    v30Im = r3 * w30Im,
    v31Re = r3 * w31Re,
    v31Im = r3 * w31Im,
    v32Re = r3 * w32Re,
    v32Im = r3 * w32Im;
  out[0] =
    reciprocals[0] +
    (w10Re * v10Re + w10Im * v10Im) +
    (w20Re * v20Re + w20Im * v20Im + (w30Re * v30Re + w30Im * v30Im));
  out[10] = r1 + (w21Re * v21Re + w21Im * v21Im) + (w31Re * v31Re + w31Im * v31Im);
  out[20] = r2 + (w32Re * v32Re + w32Im * v32Im);
  out[30] = r3;
  out[1] = out[11] = out[21] = out[31] = 0;
  out[2] = out[8] = v10Re + (w21Re * v20Re + w21Im * v20Im) + (w31Re * v30Re + w31Im * v30Im);
  out[3] = -(out[9] = v10Im + (w21Re * v20Im - w21Im * v20Re) + (w31Re * v30Im - w31Im * v30Re));
  out[4] = out[16] = v20Re + (w32Re * v30Re + w32Im * v30Im);
  out[5] = -(out[17] = v20Im + (w32Re * v30Im - w32Im * v30Re));
  out[12] = out[18] = v21Re + (w32Re * v31Re + w32Im * v31Im);
  out[13] = -(out[19] = v21Im + (w32Re * v31Im - w32Im * v31Re));
  out[6] = out[24] = v30Re;
  out[7] = -(out[25] = v30Im);
  out[14] = out[26] = v31Re;
  out[15] = -(out[27] = v31Im);
  out[22] = out[28] = v32Re;
  out[23] = -(out[29] = v32Im);
}
