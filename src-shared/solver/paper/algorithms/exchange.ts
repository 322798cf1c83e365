import { sort } from 'd3-array';
import { setIdentity } from '../../../maths/linalg/matrix';
import type { Network } from '../../network/network';
import type { Cell } from '../../problem/cell';
import { linkGain } from '../../problem/problem';
import { powerPrice, PriceInbox, type PriceMessage } from '../prices';
import type { Pricing } from './settings';

/** Each number is counted as a 32-bit float. */
const BYTES_PER_NUMBER = 4;

/** The traffic between cells. The bytes are payload, without protocol headers. */
export interface Signalling {
  messages: number;
  bytes: number;
}

/** The other cells, ranked by the highest ratio of their interference to the signal at any user of `victim`. */
export function strongestInterferers({ problem, cells }: Network, victim: Cell): Cell[] {
  const harm = (source: Cell, user: number): number =>
    linkGain(problem, source.index, user) / (1 + linkGain(problem, victim.index, user));
  const others = cells.filter((cell) => cell !== victim);
  return sort(others, (source) => -Math.max(...victim.users.map((user) => harm(source, user))));
}

/** [cell] The cells that send prices to this cell, if each cell sends only to its `limit` strongest interferers. */
function chooseSenders(network: Network, limit: number | null): Cell[][] {
  const senders = Array.from(network.problem.txAntennas, (): Cell[] => []);
  const recipients = new Map<Cell, Cell[]>();
  if (limit !== null)
    for (const from of network.cells)
      recipients.set(from, strongestInterferers(network, from).slice(0, limit));
  for (const to of network.cells)
    senders[to.index] = network.neighbours(to).filter((from) => recipients.get(from)?.includes(to) ?? true);
  return senders;
}

/** Delivers price messages to each cell's inbox, and counts the signalling. */
export class PriceExchange {
  readonly signalling: Signalling = { messages: 0, bytes: 0 };
  /** [cell] */
  readonly inboxes: PriceInbox[] = [];
  /** [cell] The cells that send prices to this cell. */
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
    for (const from of this.senders[to.index])
      inbox.receive(this.asTransmitted(network.priceBetween(from, to), to));
    this.countPrices(this.senders[to.index].length, to);
    const far = network.farPriceOn(to);
    if (far) inbox.receive(this.asTransmitted({ prices: far.prices.slice(), logScale: far.logScale }, to));
  }

  /** Renews the prices of the far links. They are held until the next renewal, so their signalling is counted only here. */
  priceFarLinks(): void {
    if (this.pricing === 'none' || this.neighbourLimit !== null) return;
    const senderCounts = this.network.priceFarLinks();
    for (const to of this.network.cells) this.countPrices(senderCounts[to.index] ?? 0, to);
  }

  /** An Armijo trial asks each cell that it affects for the change in its utility. */
  countUtilityReports(cells: number): void {
    this.count(cells, 2);
  }

  /** Power pricing sends only the number π per carrier. It is stored as π·I, so that it does not depend on the cell's next precoder. */
  private asTransmitted(message: PriceMessage, to: Cell): PriceMessage {
    for (let m = 0; this.pricing === 'power' && m < to.carriers; m++)
      setIdentity(message.prices, 2 * m * to.tx * to.tx, to.tx, powerPrice(to, message.prices, m));
    return message;
  }

  /** A Hermitian matrix has tx² real numbers, and each message has one more number for its `logScale`. */
  private countPrices(messages: number, to: Cell): void {
    this.count(messages, to.carriers * (this.pricing === 'power' ? 1 : to.tx * to.tx) + 1);
  }

  private count(messages: number, numbersEach: number): void {
    this.signalling.messages += messages;
    this.signalling.bytes += messages * numbersEach * BYTES_PER_NUMBER;
  }
}
