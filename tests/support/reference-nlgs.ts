import { range, sum } from 'd3-array';
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import type { Problem } from '@shared/solver/problem/problem';
import { channelOf } from './reference-rates';

/**
 * Joint NLGS with Armijo steps on ml-matrix, for Shannon's rate and α of 0 or 1. It takes the solver's steps with the
 * solver's tolerances, and like it measures each link once after a change, but shares no code with it.
 * Complex matrices are embedded as real ones, which doubles traces and eigenvalues.
 */

const BETA = 0.7;
const LOWER_BOUNDS = { share: 1e-9, power: 1e-12, precoder: 1e-11 };

const symmetric = (a: Matrix) => Matrix.add(a, a.transpose()).div(2);
const lowerOf = (a: Matrix) => new CholeskyDecomposition(symmetric(a)).lowerTriangularMatrix;
const eigen = (a: Matrix) => new EigenvalueDecomposition(symmetric(a), { assumeSymmetric: true });
const plusIdentity = (a: Matrix) => Matrix.eye(a.rows).add(a);
const sandwich = (a: Matrix, s: Matrix) => a.mmul(s).mmul(a.transpose());
const logDet = (a: Matrix) => sum(lowerOf(a).diag(), Math.log);
/** Tr(A B) of Hermitian matrices. */
const inner = (a: Matrix, b: Matrix) => a.dot(b) / 2;

/** Returns min + width·max(0, level - threshold) for each entry, at the level where they add up to `total`. */
function waterFill(thresholds: number[], widths: number[], min: number, total: number) {
  const order = range(thresholds.length).sort((a, b) => thresholds[a] - thresholds[b]);
  for (let count = order.length; ; count--) {
    const filled = order.slice(0, count);
    const top = thresholds[order[count - 1]];
    const left = total - min * order.length - sum(filled, (i) => widths[i] * (top - thresholds[i]));
    if (!(left > 0) && count > 1) continue;
    const rise = left / sum(filled, (i) => widths[i]);
    return thresholds.map(
      (threshold, i) => min + (filled.includes(i) ? widths[i] * (top - threshold + rise) : 0),
    );
  }
}

function project(x: number[], scales: number[], min: number, minSum: number, maxSum: number) {
  const clipped = x.map((value) => Math.max(min, value));
  const total = sum(clipped);
  if (total >= minSum && total <= maxSum) return clipped;
  const thresholds = x.map((value, i) => (min - value) / scales[i]);
  return waterFill(thresholds, scales, min, total > maxSum ? maxSum : minSum);
}

function projectPrecoder(q: Matrix) {
  const { realEigenvalues: values, eigenvectorMatrix: vectors } = eigen(q);
  // Rounding splits the twin eigenvalues, and a long step would magnify that.
  const twins = values.map((_, i) => (values[i] + values[i ^ 1]) / 2);
  const projected = project(
    twins,
    twins.map(() => 1),
    LOWER_BOUNDS.precoder,
    2,
    2,
  );
  return sandwich(vectors, Matrix.diag(projected));
}

/** One user on one carrier. */
interface Link {
  /** [cell] */
  channels: Matrix[];
  share: number;
  interference: Matrix;
  whitener: Matrix;
  whitened: Matrix;
  signal: Matrix;
  fullRate: number;
  sensitivity?: Matrix;
}

class ReferenceCell {
  powers: number[];
  precoders: Matrix[];
  sent: Matrix[];
  /** [user][carrier] */
  links: Link[][];
  stepSizes: number[];
  private carriers: number[];

  constructor(
    private problem: Problem,
    readonly index: number,
    private alpha: number,
  ) {
    const [tx, rx] = [problem.txAntennas[index], problem.rxAntennas];
    const users = range(problem.servingCell.length).filter((user) => problem.servingCell[user] === index);
    this.carriers = range(problem.carriers);
    this.powers = this.carriers.map(() => 1 / problem.carriers);
    this.precoders = this.carriers.map(() => Matrix.eye(2 * tx).div(tx));
    this.sent = this.carriers.map(() => Matrix.zeros(2 * tx, 2 * tx));
    this.stepSizes = this.carriers.map(() => 1);
    this.links = users.map((user) =>
      this.carriers.map(
        (m) =>
          ({
            channels: Array.from(problem.txAntennas, (_, cell) => channelOf(problem, cell, user, m)),
            share: 1 / users.length,
            interference: Matrix.zeros(2 * rx, 2 * rx),
          }) as Link,
      ),
    );
  }

  get rates() {
    return this.links.map((links) => sum(links, ({ share, fullRate }) => share * fullRate));
  }

  measure() {
    for (const link of this.links.flat()) {
      link.whitener = inverse(lowerOf(plusIdentity(link.interference)));
      link.whitened = link.whitener.mmul(link.channels[this.index]);
    }
    this.carriers.forEach((m) => this.evaluate(m));
  }

  /** [carrier] P of equation (14), from this cell's users. */
  pricesOn(other: ReferenceCell) {
    const { rates } = this;
    return other.sent.map(({ rows }, m) =>
      this.links.reduce(
        (price, { [m]: link }, u) => {
          if (link.share === 0) return price;
          link.sensitivity ??= sandwich(
            link.whitener.transpose(),
            link.signal.mmul(inverse(plusIdentity(link.signal))),
          ).mul((rates[u] ** -this.alpha * link.share) / this.carriers.length);
          return price.add(sandwich(link.channels[other.index].transpose(), link.sensitivity));
        },
        Matrix.zeros(rows, rows),
      ),
    );
  }

  payment(prices: Matrix[]) {
    return sum(this.carriers, (m) => this.powers[m] * inner(prices[m], this.precoders[m]));
  }

  utility(rates = this.rates) {
    return sum(rates, (rate) => (this.alpha === 0 ? rate : Math.log(rate)));
  }

  update(prices: Matrix[], beta: number) {
    const powers = this.bestPowers(
      this.carriers.map((m) => Math.max(0, inner(prices[m], this.precoders[m]))),
    );
    this.powers = this.powers.map((power, m) => power + beta * (powers[m] - power));
    this.carriers.forEach((m) => this.evaluate(m));
    for (const m of this.carriers) {
      const precoder = this.bestPrecoder(m, prices[m]);
      this.precoders = this.precoders.with(
        m,
        precoder.mul(beta).add(Matrix.mul(this.precoders[m], 1 - beta)),
      );
      this.evaluate(m);
    }
    for (let pass = 0; pass < 14 && !this.schedule(); pass++);
  }

  private received(link: Link, precoder: Matrix, power: number) {
    const signal = sandwich(link.whitened, precoder).mul(power);
    return { signal, fullRate: logDet(plusIdentity(signal)) / this.carriers.length };
  }

  private evaluate(m: number) {
    for (const { [m]: link } of this.links)
      Object.assign(link, this.received(link, this.precoders[m], this.powers[m]), { sensitivity: undefined });
  }

  /** Equation (28), by projected Newton steps. */
  private bestPowers(prices: number[]) {
    const { alpha, carriers, links } = this;
    const layers = links.map((row) =>
      row.map(({ whitened, share }, m) =>
        share === 0
          ? []
          : eigen(sandwich(whitened, this.precoders[m]))
              .realEigenvalues.filter((_, i) => i % 2)
              .map((gain) => Math.max(0, gain)),
      ),
    );
    const ratesAt = (powers: number[]) =>
      links.map(
        (row, u) =>
          sum(row, ({ share }, m) => share * sum(layers[u][m], (gain) => Math.log1p(gain * powers[m]))) /
          carriers.length,
      );
    const surplusAt = (powers: number[]) =>
      this.utility(ratesAt(powers)) - sum(powers, (power, m) => power * prices[m]);
    let best = this.powers;
    for (let step = 0; step < 14; step++) {
      const rates = ratesAt(best);
      const terms = carriers.map((m) => {
        let [gain, curvature] = [0, 0];
        links.forEach((row, u) => {
          const slopes = layers[u][m].map((layer) => layer / (1 + layer * best[m]));
          const share = row[m].share / carriers.length;
          const weight = rates[u] ** -alpha * share;
          gain += weight * sum(slopes);
          curvature +=
            weight * (sum(slopes, (slope) => slope ** 2) + (alpha && (share * sum(slopes) ** 2) / rates[u]));
        });
        return { gain, slope: gain - prices[m], curvature };
      });
      const scales = terms.map(({ slope, curvature }) => 1 / Math.max(curvature, Math.abs(slope) / 1e3));
      const target = best.map((power, m) => power + terms[m].slope * scales[m]);
      const newton = project(
        target,
        scales,
        LOWER_BOUNDS.power,
        this.problem.limits[this.index].power.minTotal,
        1,
      );
      const predictedGain = sum(terms, ({ slope }, m) => slope * (newton[m] - best[m]));
      if (!(predictedGain > 1e-7 * sum(terms, ({ gain }, m) => best[m] * (gain + prices[m])))) break;
      const surplus = surplusAt(best);
      for (let length = 1; ; length /= 2) {
        if (length < 2 ** -39) return best;
        const trial = best.map((power, m) => (1 - length) * power + length * newton[m]);
        if (!(surplusAt(trial) > surplus + 0.01 * length * predictedGain)) continue;
        best = trial;
        break;
      }
    }
    return best;
  }

  /** Equation (31), by gradient projection with Barzilai-Borwein steps. */
  private bestPrecoder(m: number, price: Matrix) {
    const { rates, alpha } = this;
    const power = this.powers[m];
    const activeLinks = this.links
      .map((row, u) => ({ link: row[m], u }))
      .filter(({ link, u }) => link.share > 1e-7 || link.share * link.fullRate > 1e-7 * rates[u]);
    const pointAt = (precoder: Matrix, received: Pick<Link, 'signal' | 'fullRate'>[]) => {
      const changed = activeLinks.map(
        ({ link, u }, s) => rates[u] + link.share * (received[s].fullRate - link.fullRate),
      );
      return { precoder, received, changed, surplus: this.utility(changed) - power * inner(price, precoder) };
    };
    const ownGainAt = ({ received, changed }: ReturnType<typeof pointAt>) =>
      activeLinks.reduce(
        (gain, { link }, s) =>
          gain.add(
            sandwich(link.whitened.transpose(), inverse(plusIdentity(received[s].signal))).mul(
              (changed[s] ** -alpha * link.share) / this.carriers.length,
            ),
          ),
        Matrix.zeros(price.rows, price.rows),
      );
    let best = pointAt(
      this.precoders[m].clone(),
      activeLinks.map(({ link }) => link),
    );
    const gain = ownGainAt(best);
    const gradientScale =
      Math.max(inner(gain, best.precoder), (1e-6 * gain.trace()) / 2) +
      Math.max(0, inner(price, best.precoder));
    let gradient = gain.sub(price);
    let stepSize = this.stepSizes[m] / gradientScale;
    for (let step = 0, smallGains = 0; step < 14 && smallGains < 2; step++) {
      stepSize = Math.min(stepSize, 1e8 / Math.sqrt(inner(gradient, gradient)));
      for (let backtracks = 0; ; backtracks++, stepSize /= 4) {
        if (backtracks === 24 || !Number.isFinite(stepSize)) return best.precoder;
        const precoder = projectPrecoder(Matrix.mul(gradient, stepSize).add(best.precoder));
        const move = Matrix.sub(precoder, best.precoder);
        const predictedGain = inner(gradient, move);
        if (!(predictedGain > 1e-12 * gradientScale)) {
          if (step === 0) this.stepSizes[m] = 1;
          return best.precoder;
        }
        const trial = pointAt(
          precoder,
          activeLinks.map(({ link }) => this.received(link, precoder, power)),
        );
        const gained = trial.surplus - best.surplus;
        if (!(gained > 1e-4 * power * predictedGain)) continue;
        smallGains = gained < 1e-5 * power * gradientScale ? smallGains + 1 : 0;
        best = trial;
        if (step === 0) this.stepSizes[m] = Math.min(1e3, 4 * stepSize * gradientScale);
        gradient = ownGainAt(best).sub(price);
        const curvature = predictedGain - inner(gradient, move);
        stepSize = curvature > 0 ? inner(move, move) / curvature : 16 * stepSize;
        break;
      }
    }
    return best.precoder;
  }

  /** One pass of equation (33) over the carriers. True if the shares are then optimal. */
  private schedule() {
    const { alpha, links, carriers } = this;
    for (const m of carriers) {
      const top = Math.max(...links.map((row) => row[m].fullRate));
      const thresholds = links.map((row) =>
        alpha === 0
          ? row[m].fullRate === top
            ? 0
            : Infinity
          : LOWER_BOUNDS.share +
            sum(row, (link, n) => (n === m ? 0 : link.share * link.fullRate)) / row[m].fullRate,
      );
      waterFill(
        thresholds,
        thresholds.map(() => 1),
        alpha * LOWER_BOUNDS.share,
        1,
      ).forEach((share, u) => (links[u][m].share = share));
    }
    const { rates } = this;
    const gradients = carriers.map((m) => links.map((row, u) => rates[u] ** -alpha * row[m].fullRate));
    const value = sum(gradients, (column, m) => sum(column, (each, u) => each * links[u][m].share));
    return sum(gradients, (column) => Math.max(...column)) - value <= 1e-6 * value;
  }
}

/** The fair rate before the first priced iteration and after each. */
export function referenceNlgs(problem: Problem, alpha: 0 | 1, maxIterations = 250) {
  const cells = [...new Set(problem.servingCell)]
    .sort((a, b) => a - b)
    .map((c) => new ReferenceCell(problem, c, alpha));
  const userCount = problem.servingCell.length;
  const stale = new Set(cells);
  const measured = (cell: ReferenceCell) => (stale.delete(cell) && cell.measure(), cell);
  const transmit = (cell: ReferenceCell) =>
    cell.precoders.forEach((precoder, m) => {
      const now = Matrix.mul(precoder, cell.powers[m]);
      const change = Matrix.sub(now, cell.sent[m]);
      cell.sent[m] = now;
      for (const other of cells) {
        stale.add(other);
        for (const { [m]: link } of other === cell ? [] : other.links)
          link.interference.add(sandwich(link.channels[cell.index], change));
      }
    });
  const fairRate = () => {
    const mean = sum(cells, (cell) => measured(cell).utility()) / userCount;
    return alpha === 0 ? mean : Math.exp(mean);
  };
  const noPrices = (cell: ReferenceCell) => cell.sent.map(({ rows }) => Matrix.zeros(rows, rows));
  const beta = cells.length === 1 ? 1 : BETA;
  const stepSelfishly = (cell: ReferenceCell) => {
    measured(cell).update(noPrices(cell), beta);
    transmit(cell);
  };
  const stepJointly = (cell: ReferenceCell) => {
    const prices = noPrices(cell);
    for (const other of cells)
      if (other !== cell)
        measured(other)
          .pricesOn(cell)
          .forEach((price, m) => prices[m].add(price));
    const before = fairRate();
    const saved = { powers: cell.powers, precoders: cell.precoders };
    const shares = cell.links.flat().map(({ share }) => share);
    const surplus = cell.utility() - cell.payment(prices);
    for (let tries = 0, step = beta; tries <= 20; tries++, step /= 2) {
      measured(cell).update(prices, step);
      const predictedGain =
        Math.max(0, cell.utility() - cell.payment(prices) - surplus) / (userCount * before ** (1 - alpha));
      transmit(cell);
      if (Math.log(fairRate() / before) >= 1e-4 * Math.min(predictedGain, 1) - 1e-12) return;
      Object.assign(cell, saved);
      cell.links.flat().forEach((link, i) => (link.share = shares[i]));
      transmit(cell);
    }
  };
  const converge = (step: (cell: ReferenceCell) => void) => {
    const history = [fairRate()];
    for (let iteration = 0; iteration < maxIterations; iteration++) {
      cells.forEach(step);
      history.push(fairRate());
      if (
        Math.abs(history[iteration + 1] - history[iteration]) <=
        (cells.length === 1 ? 1e-7 : 1e-3) * history[iteration + 1]
      )
        break;
    }
    return history;
  };
  cells.forEach(transmit);
  converge(stepSelfishly);
  for (const cell of cells) cell.stepSizes.fill(1);
  return converge(stepJointly);
}
