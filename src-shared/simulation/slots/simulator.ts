import { NO_TASK, type Task } from '../../base/task';
import { scratchMatrix } from '../../maths/linalg/matrix';
import type { Random } from '../../maths/random';
import type { CqiKind } from '../strategies/run-settings';
import { Feedback, type Report } from './feedback';
import { blockErrorRate, OuterLoop, type McsTable } from './mcs';
import type { MovingChannels } from './moving-channels';
import type { Beams } from './precoders';
import { measureGains, receivedBits, Signals } from './receiver';
import { Scheduler, type Block, type Flow, type LinkState } from './scheduler';
import { REPORT_DELAY_SLOTS, REPORT_PERIOD_MS, type SlotWindow } from './timing';
import type { Download } from './traffic';

const SCHEDULER_MEMORY_MS = 100;

/** The network that is simulated. A resource is one sub-band of one carrier, in the order [carrier][sub-band]. */
export interface SlotNetwork {
  channels: MovingChannels;
  /** [sub-band] its share of a carrier. */
  widths: readonly number[];
  /** [cell] */
  tables: readonly McsTable[];
  slotMs: number;
  /** The resource elements for data on one carrier in one slot, after the overhead and the downlink's share of the time. */
  carrierElements: number;
  alpha: number;
  cqi: CqiKind;
  /** [cell][resource] what the cells send, unless `reprice` says otherwise. */
  beams: readonly Beams[][];
  /** Gives new beams at each report, from that slot's channels to the users that have data. */
  reprice?: (slot: number, users: readonly number[]) => readonly Beams[][];
  /** Whether the cells tell each other their next beams, so that CQIs allow for those and not for the last ones. */
  announcesBeams?: boolean;
}

export interface LinkCounts {
  /** The first attempts, and those of them that failed. */
  blocks: number;
  lostBlocks: number;
  /** The share of their resources on which the cells with users sent. */
  resourceUse: number;
}

export interface SlotCounts {
  /** [user] the bits that were decoded. */
  userBits: Float64Array;
  links: LinkCounts;
  /** Each file's delivered bits and its time. A file that is unfinished at the limit counts with what it has by then. */
  files: { bits: number; slots: number }[];
}

/** Runs a network slot by slot: reports, scheduling, transmission and decoding. */
class Simulator {
  private readonly links: LinkState[];
  private readonly schedulers: Scheduler[];
  private readonly feedback: Feedback;
  private readonly elements: number[];
  private readonly periodSlots: number;
  private readonly sent: Signals;
  /** The mean of `sent` since the last report, which is the interference that the users measure. */
  private readonly lately: Signals;
  private readonly gains = scratchMatrix();
  private pendingReports: [user: number, report: Report][] = [];
  /** The index of the next download to arrive. */
  private next = 0;
  private openFiles = 0;
  private usedElements = 0;
  private readonly counts: SlotCounts;

  constructor(
    private readonly network: SlotNetwork,
    private readonly downloads: readonly Download[],
    private readonly window: SlotWindow,
    random: Random,
  ) {
    const { channels, widths, tables, slotMs, alpha, cqi, carrierElements } = network;
    const { problem } = channels;
    const elements = Array.from({ length: problem.carriers }, () => widths.map((w) => w * carrierElements));
    this.elements = elements.flat();
    const settings = {
      alpha,
      subbands: widths.length,
      elements: this.elements,
      memorySlots: SCHEDULER_MEMORY_MS / slotMs,
    };
    this.schedulers = tables.map(() => new Scheduler(settings, () => random.uniform()));
    this.links = Array.from(problem.servingCell, (cell) => ({
      report: [],
      outerLoop: new OuterLoop(tables[cell].schemes),
    }));
    this.feedback = new Feedback(channels, widths, cqi);
    this.periodSlots = Math.round(REPORT_PERIOD_MS / slotMs);
    this.sent = new Signals(problem, this.elements.length);
    this.lately = new Signals(problem, this.elements.length);
    const userBits = new Float64Array(this.links.length);
    this.counts = { userBits, links: { blocks: 0, lostBlocks: 0, resourceUse: 0 }, files: [] };
  }

  run(task: Task): SlotCounts {
    const { window, periodSlots, schedulers, counts } = this;
    let slot = 0;
    for (; slot < window.end || (this.openFiles > 0 && slot < window.limit); slot++) {
      task.checkpoint();
      this.admit(slot);
      if (slot % periodSlots === 0) this.measure(slot);
      if (slot % periodSlots === REPORT_DELAY_SLOTS)
        for (const [user, report] of this.pendingReports) this.links[user].report = report;
      const blocks = schedulers.map((scheduler) => scheduler.schedule(slot));
      this.transmit(blocks);
      blocks.forEach((ofCell, cell) => ofCell.forEach((block) => this.receive(block, cell, slot)));
    }
    for (const { flows } of schedulers) for (const flow of flows) this.close(flow, slot);
    const { servingCell, carriers } = this.network.channels.problem;
    const carrierSlots = Math.max(1, new Set(servingCell).size) * carriers * (window.end - window.first);
    counts.links.resourceUse = this.usedElements / (carrierSlots * this.network.carrierElements);
    return counts;
  }

  private isMeasured(slot: number): boolean {
    return slot >= this.window.first && slot < this.window.end;
  }

  private isMeasuredFile({ bits, arrivalSlot }: Download): boolean {
    return bits < Infinity && this.isMeasured(arrivalSlot);
  }

  private admit(slot: number): void {
    const { downloads, links } = this;
    for (; downloads[this.next]?.arrivalSlot === slot; this.next++) {
      const download = downloads[this.next];
      const progress = { unsentBits: download.bits, deliveredBits: 0, meanBits: 0, grantedBits: 0 };
      const cell = this.network.channels.problem.servingCell[download.user];
      this.schedulers[cell].add({ ...download, ...progress, link: links[download.user] });
      if (this.isMeasuredFile(download)) this.openFiles++;
    }
  }

  private close(flow: Flow, slot: number): void {
    if (!this.isMeasuredFile(flow)) return;
    this.openFiles--;
    this.counts.files.push({ bits: flow.deliveredBits, slots: slot - flow.arrivalSlot });
  }

  private measure(slot: number): void {
    const { network, downloads, lately } = this;
    const { servingCell } = network.channels.problem;
    const users = new Set(this.schedulers.flatMap(({ flows }) => flows.map(({ user }) => user)));
    const beams = network.reprice?.(slot, [...users]) ?? network.beams;
    // Before the first slot there is no interference to measure.
    if (network.announcesBeams || slot === 0) this.announce(beams);
    // Every user reports all the time, but only the reports that a download will use are computed.
    const usedUntil = slot + this.periodSlots + REPORT_DELAY_SLOTS;
    for (let i = this.next; downloads[i]?.arrivalSlot < usedUntil; i++) users.add(downloads[i].user);
    this.pendingReports = Array.from(users, (user) => {
      const cell = servingCell[user];
      return [user, this.feedback.report(user, slot, beams[cell], network.tables[cell], lately)];
    });
    lately.clear();
  }

  private announce(beams: readonly Beams[][]): void {
    this.lately.clear();
    this.schedulers.forEach(({ flows }, cell) => {
      if (flows.length === 0) return;
      beams[cell].forEach(({ power, codebook }, resource) =>
        this.lately.add(cell, resource, codebook[codebook.length - 1][0], power),
      );
    });
  }

  /** `blocks` is [cell]. A cell is silent on every resource that it has not granted. */
  private transmit(blocks: readonly Block[][]): void {
    const { sent, lately, periodSlots } = this;
    sent.clear();
    blocks.forEach((ofCell, cell) => {
      for (const { grants } of ofCell) {
        for (const { resource, choice } of grants) {
          sent.add(cell, resource, choice.precoder, choice.power);
          lately.add(cell, resource, choice.precoder, choice.power / periodSlots);
        }
      }
    });
  }

  private receive(block: Block, cell: number, slot: number): void {
    const { gains, elements, counts } = this;
    const { channels } = this.network;
    const { flow, carrier, mcs } = block;
    const isMeasured = this.isMeasured(slot);
    channels.move(flow.user, carrier, slot);
    for (const { resource, choice } of block.grants) {
      measureGains(channels, flow.user, carrier, resource, this.sent, gains);
      block.gatheredBits +=
        elements[resource] * receivedBits(gains, choice.precoder, choice.power, mcs.order);
      if (isMeasured) this.usedElements += elements[resource];
    }
    block.decoded = block.luck >= blockErrorRate(mcs, block.gatheredBits / block.elements);
    if (isMeasured && block.attempts === 1) {
      counts.links.blocks++;
      if (!block.decoded) counts.links.lostBlocks++;
    }
    if (!block.decoded) return;
    if (isMeasured) counts.userBits[flow.user] += block.bits;
    flow.deliveredBits += block.bits;
    if (flow.deliveredBits < flow.bits) return;
    const scheduler = this.schedulers[cell];
    scheduler.flows = scheduler.flows.filter((other) => other !== flow);
    this.close(flow, slot + 1);
  }
}

/** `downloads` are in order of arrival, and `random` decides which blocks are lost. */
export function simulateSlots(
  network: SlotNetwork,
  downloads: readonly Download[],
  window: SlotWindow,
  random: Random,
  task: Task = NO_TASK,
): SlotCounts {
  return new Simulator(network, downloads, window, random).run(task);
}
