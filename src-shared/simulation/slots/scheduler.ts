import { marginalRatio } from '../../solver/paper/utility';
import type { Choice, Report } from './feedback';
import type { Mcs, OuterLoop } from './mcs';
import type { Download } from './traffic';

/** A lost block is sent again this many slots later, when its acknowledgement is back. */
const HARQ_SLOTS = 8;
const MAX_ATTEMPTS = 4;
/** In a crowded cell, the scheduler's memory is lengthened to this many turns of every flow. */
const MIN_MEMORY_TURNS = 10;

/** What a cell knows of one user's link. */
export interface LinkState {
  report: Report;
  readonly outerLoop: OuterLoop;
}

/** A download in progress. */
export interface Flow extends Download {
  link: LinkState;
  unsentBits: number;
  deliveredBits: number;
  /** The mean of the bits per slot that the flow was granted, by its reports. */
  meanBits: number;
  /** The bits granted in this slot. */
  grantedBits: number;
}

/** A transport block: one flow's data on one carrier, under one MCS. */
export interface Block {
  flow: Flow;
  carrier: number;
  /** The resources of the latest attempt, and how each is sent. */
  grants: { resource: number; choice: Choice }[];
  mcs: Mcs;
  bits: number;
  /** The resource elements of the first attempt, over all layers. */
  elements: number;
  attempts: number;
  /** The information that the receiver has gathered over all attempts, as incremental redundancy does. */
  gatheredBits: number;
  /** The block is decoded once its error rate is under this uniform random number. */
  luck: number;
  decoded: boolean;
}

export interface SchedulerSettings {
  alpha: number;
  subbands: number;
  /** [resource] the resource elements for data in one slot. */
  elements: readonly number[];
  /** The time constant of the mean rates. */
  memorySlots: number;
}

/** One cell's α-fair scheduler, which is proportional fair at α = 1. Retransmissions come first. */
export class Scheduler {
  flows: Flow[] = [];
  /** [slot modulo HARQ_SLOTS] the blocks whose acknowledgements are under way. */
  private readonly unacknowledged: Block[][] = Array.from({ length: HARQ_SLOTS }, () => []);
  /** [resource] 1 if a retransmission has it in this slot. */
  private readonly taken: Uint8Array;
  private hasNewFlow = false;

  constructor(
    private readonly settings: SchedulerSettings,
    private readonly uniform: () => number,
  ) {
    this.taken = new Uint8Array(settings.elements.length);
  }

  add(flow: Flow): void {
    this.flows.push(flow);
    this.hasNewFlow = true;
  }

  /** The blocks of this slot. The caller marks those that are decoded. */
  schedule(slot: number): Block[] {
    const { flows, settings } = this;
    if (this.hasNewFlow) this.restartMeans();
    this.taken.fill(0);
    for (const flow of flows) flow.grantedBits = 0;
    const blocks = this.unacknowledged[slot % HARQ_SLOTS].filter((block) => this.retransmits(block));
    if (flows.length > 0) blocks.push(...this.newBlocks());
    const memorySlots = Math.max(settings.memorySlots, MIN_MEMORY_TURNS * flows.length);
    for (const flow of flows) flow.meanBits += (flow.grantedBits - flow.meanBits) / memorySlots;
    return (this.unacknowledged[slot % HARQ_SLOTS] = blocks);
  }

  private bitsOn(resource: number, choice: Choice | null | undefined): number {
    return choice ? this.settings.elements[resource] * choice.precoder.layers * choice.cqiBits : 0;
  }

  /** Every mean starts again from an equal share. A new flow with a mean of zero would take the cell from all the others. */
  private restartMeans(): void {
    for (const flow of this.flows) {
      const alone = flow.link.report.reduce((sum, choice, r) => sum + this.bitsOn(r, choice), 0);
      flow.meanBits = Math.max(1, alone) / this.flows.length;
    }
    this.hasNewFlow = this.flows.some(({ link }) => link.report.length === 0);
  }

  /** Handles a block's acknowledgement. A lost block takes its resources again, or else its data goes back into the queue. */
  private retransmits(block: Block): boolean {
    const { flow } = block;
    if (block.attempts === 1) flow.link.outerLoop.learn(block.mcs, block.decoded);
    if (block.decoded) return false;
    block.grants = block.grants.flatMap(({ resource }) => {
      const choice = flow.link.report[resource];
      return choice ? { resource, choice } : [];
    });
    if (block.attempts === MAX_ATTEMPTS || block.grants.length === 0) {
      flow.unsentBits += block.bits;
      return false;
    }
    block.attempts++;
    for (const { resource, choice } of block.grants) {
      this.taken[resource] = 1;
      flow.grantedBits += this.bitsOn(resource, choice);
    }
    return true;
  }

  private newBlocks(): Block[] {
    const { flows, taken } = this;
    const { alpha, subbands } = this.settings;
    const minMeanBits = flows.reduce((least, { meanBits }) => Math.min(least, meanBits), Infinity);
    const weights = flows.map(({ meanBits }) => marginalRatio(alpha, meanBits, minMeanBits));
    const blocks: Block[] = [];
    for (let first = 0; first < taken.length; first += subbands) {
      const grantsOf = new Map<Flow, Block['grants']>();
      /** [flow] the bits that the grants on this carrier have not covered yet. */
      const wanted = flows.map(({ unsentBits }) => unsentBits);
      for (let resource = first; resource < first + subbands; resource++) {
        const winner = taken[resource] ? -1 : this.bestFlow(resource, weights, wanted);
        const choice = winner < 0 ? null : flows[winner].link.report[resource];
        if (!choice) continue;
        const flow = flows[winner];
        wanted[winner] -= this.bitsOn(resource, choice);
        flow.grantedBits += this.bitsOn(resource, choice);
        const grants = grantsOf.get(flow) ?? [];
        grants.push({ resource, choice });
        grantsOf.set(flow, grants);
      }
      for (const [flow, grants] of grantsOf) blocks.push(this.blockOf(flow, first / subbands, grants));
    }
    return blocks;
  }

  /** The index of the flow with the highest weighted rate on a resource, or -1 if no flow can use it. */
  private bestFlow(resource: number, weights: readonly number[], wanted: readonly number[]): number {
    const { flows } = this;
    let winner = -1;
    let best = -1;
    for (let f = 0; f < flows.length; f++) {
      const choice = flows[f].link.report[resource];
      if (!choice || wanted[f] <= 0) continue;
      const metric = weights[f] * choice.precoder.layers * choice.cqiBits;
      if (metric <= best) continue;
      winner = f;
      best = metric;
    }
    return winner;
  }

  private blockOf(flow: Flow, carrier: number, grants: Block['grants']): Block {
    let [elements, reportedBits] = [0, 0];
    for (const { resource, choice } of grants) {
      elements += this.settings.elements[resource] * choice.precoder.layers;
      reportedBits += this.bitsOn(resource, choice);
    }
    const mcs = flow.link.outerLoop.choose(reportedBits / elements);
    const bits = Math.min(flow.unsentBits, Math.ceil(elements * mcs.bits));
    flow.unsentBits -= bits;
    const luck = this.uniform();
    return { flow, carrier, grants, mcs, bits, elements, attempts: 1, gatheredBits: 0, luck, decoded: false };
  }
}
