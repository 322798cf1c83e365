import { setIdentity } from '../../../maths/linalg/matrix';
import type { Cell } from '../../problem/cell';
import type { Network } from '../../network/network';
import { alongPrecoder, PriceInbox, type PriceMessage } from '../prices';
import { linkGain } from '../../problem/problem';
import type { Pricing } from './settings';

/** Each number travels as a 32-bit float. */
const BYTES_PER_NUMBER = 4;

/** What crossed the links between cells. Bytes are payload, without any protocol's headers. */
export interface Signalling {
  messages: number;
  bytes: number;
}

/** The other cells, ordered by the worst interference that any user of `victim` hears from them, against its own signal. */
export function strongestInterferers({ problem, cells }: Network, victim: Cell): Cell[] {
  const harm = (source: Cell): number =>
    Math.max(
      ...victim.users.map(
        (user) => linkGain(problem, source.index, user) / (1 + linkGain(problem, victim.index, user)),
      ),
    );
  const ranked = cells.filter((cell) => cell !== victim).map((cell) => ({ cell, harm: harm(cell) }));
  return ranked.sort((a, b) => b.harm - a.harm).map(({ cell }) => cell);
}

/** [cell] the cells that send it prices, when each tells only its `limit` strongest interferers. */
function chooseSenders(network: Network, limit: number | null): Cell[][] {
  const senders = Array.from(network.problem.txAntennas, (): Cell[] => []);
  const told = new Map(
    limit === null
      ? []
      : network.cells.map((from) => [from, strongestInterferers(network, from).slice(0, limit)]),
  );
  for (const to of network.cells)
    senders[to.index] = network.neighbours(to).filter((from) => told.get(from)?.includes(to) ?? true);
  return senders;
}

/** The links between cells: carries price messages to each cell's inbox, and counts them. */
export class PriceExchange {
  readonly signalling: Signalling = { messages: 0, bytes: 0 };
  /** [cell] */
  readonly inboxes: PriceInbox[] = [];
  readonly senders: Cell[][];

  constructor(
    private readonly network: Network,
    private readonly pricing: Pricing,
    private readonly neighbourLimit: number | null,
  ) {
    for (const cell of network.cells) this.inboxes[cell.index] = new PriceInbox(cell.covariances.length);
    this.senders = chooseSenders(network, neighbourLimit);
  }

  /** Replaces the prices in a cell's inbox with fresh ones. */
  deliver(to: Cell): void {
    const { network } = this;
    const inbox = this.inboxes[to.index];
    inbox.clear();
    for (const from of this.senders[to.index]) inbox.receive(this.asSent(network.priceBetween(from, to), to));
    this.countPrices(this.senders[to.index].length, to);
    const far = network.quoteFar(to);
    if (far) inbox.receive(this.asSent({ ...far, prices: far.prices.slice() }, to));
  }

  /** Has the far links priced. Those prices are held, and so are sent only now. */
  priceFarLinks(): void {
    if (this.pricing === 'none' || this.neighbourLimit !== null) return;
    const senders = this.network.priceFarLinks();
    for (const to of this.network.cells) this.countPrices(senders[to.index] ?? 0, to);
  }

  /** An Armijo trial asks each cell that it affects for the change in its utility. */
  countUtilityReports(cells: number): void {
    this.count(cells, 2);
  }

  /** A power price is one number a carrier. As π·I it costs the same whatever precoder the cell takes next. */
  private asSent(message: PriceMessage, to: Cell): PriceMessage {
    for (let m = 0; this.pricing === 'power' && m < to.carriers; m++)
      setIdentity(message.prices, 2 * m * to.tx * to.tx, to.tx, alongPrecoder(to, message.prices, m));
    return message;
  }

  /** A Hermitian matrix is tx² real numbers; one more is the exponent. */
  private countPrices(messages: number, to: Cell): void {
    this.count(messages, to.carriers * (this.pricing === 'power' ? 1 : to.tx * to.tx) + 1);
  }

  private count(messages: number, numbersEach: number): void {
    this.signalling.messages += messages;
    this.signalling.bytes += messages * numbersEach * BYTES_PER_NUMBER;
  }
}
