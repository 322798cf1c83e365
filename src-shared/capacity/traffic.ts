import { range } from 'd3-array';
import { cached, once } from '../base/memo';
import { NO_TASK, type Task } from '../base/task';
import { rateLinksAt, type RateLinks } from '../link/downlink';
import { type Direction, DIRECTIONS, fromDb, referencePowerDbm } from '../link/levels';
import { allCells, totalUsers } from '../model/queries';
import type { Floor, Radio, Scenario, Zone } from '../model/schema';
import { Building } from '../scene/building';
import { placedCells } from '../scene/transmitters';
import type { Attached, Coupling, Loading } from './coupling';
import { coupleDownlink } from './downlink-coupling';
import type { Capacity, DirectionCapacity, Loads } from './results';
import { serviceOf } from './service';
import { coupleUplink } from './uplink-coupling';
import { type Network, type SampledZone, sampleUsers } from './user-samples';

const MAX_RECOUPLED_CELLS = 20;

export function demandMbpsOf(zone: Zone, direction: Direction): number {
  return direction === 'downlink' ? zone.demandMbps : zone.uplinkDemandMbps;
}

/** Whether any of these floors' users have a demand, in one direction or in either. */
export function hasDemand(floors: readonly Pick<Floor, 'zones'>[], direction?: Direction): boolean {
  const directions = direction ? [direction] : DIRECTIONS;
  return floors.some(({ zones }) =>
    zones.some((zone) => directions.some((each) => zone.users * demandMbpsOf(zone, each) > 0)),
  );
}

/** Each user is served by the cell with the highest RSRP, if that reaches the minimum. The cell `offCell` serves none. */
export function attach(radio: Radio, links: RateLinks[], users: Float64Array, offCell = -1): Attached {
  const own = links.filter(({ cell }) => !cell.external);
  const server = new Int16Array(users.length).fill(-1);
  const strongestMw = new Float64Array(users.length).fill(fromDb(radio.unservedBelowDbm));
  own.forEach(({ cell, gain }, index) => {
    const powerMw = index === offCell ? 0 : fromDb(referencePowerDbm(radio, cell));
    for (let sample = 0; sample < server.length; sample++) {
      if (powerMw * gain[sample] <= strongestMw[sample]) continue;
      strongestMw[sample] = powerMw * gain[sample];
      server[sample] = index;
    }
  });
  return { radio, links, users, cells: own.length, server };
}

interface Solved<State extends Loading> {
  demandsMbps: Float64Array;
  coupling: Coupling<State>;
  atDemand: State;
}

/** The stated demand of a network's users, carried by its cells as they are configured. */
export class Traffic {
  private readonly zones: SampledZone[];
  private readonly attached: Attached;
  private readonly downlink = once(() => this.solve('downlink', coupleDownlink));
  private readonly uplink = once(() => this.solve('uplink', coupleUplink));

  /** The samples do not depend on the cells' powers, so networks that differ only in those may share them. */
  constructor(
    private readonly network: Network,
    building: Building,
    private task: Task = NO_TASK,
    { zones, links, users } = sampleUsers(network, building, task),
  ) {
    const cells = placedCells(network);
    this.zones = zones;
    this.attached = attach(
      network.radio,
      links.map((link, i) => ({ ...link, cell: cells[i].cell })),
      users,
    );
  }

  /** The `task` takes over from the one that sampled the users. */
  capacity(task = this.task): Capacity {
    this.task = task;
    return { downlink: this.describe(this.downlink()), uplink: this.describe(this.uplink()) };
  }

  /** The part of `capacity` that the verdict tests, which is quicker to compute. */
  carried(direction: Direction): Pick<DirectionCapacity, 'loads' | 'zones'> {
    const { atDemand } = this[direction]();
    return { loads: atDemand.loads, zones: this.byZone(serviceOf(this.attached, atDemand)) };
  }

  /** [cell] the power on one subcarrier that each of our cells receives from the users of the others. */
  uplinkInterferenceMw(): number[] {
    return this.uplink().atDemand.interferenceMw;
  }

  /**
   * The loads while one cell is off. Coupling them again for each cell of a large network would take minutes. Without
   * `recouples`, the cell's users only add to the loads of the cells that take them over, which is an estimate.
   */
  loadsWithout(offCell: number, recouples = this.attached.cells <= MAX_RECOUPLED_CELLS): Loads {
    this.task.checkpoint();
    const { radio, links, users, server } = this.attached;
    const samples = range(server.length).filter((sample) => recouples || server[sample] === offCell);
    const pick = (values: Float64Array): Float64Array =>
      Float64Array.from(samples, (sample) => values[sample]);
    const moved = attach(
      radio,
      links.map((each) => rateLinksAt(each, samples)),
      pick(users),
      offCell,
    );
    const loadsOf = <State extends Loading>(
      { demandsMbps, atDemand }: Solved<State>,
      couple: (network: Attached, demandsMbps: Float64Array) => Coupling<State>,
    ): { loads: number[] } => {
      const coupling = couple(moved, pick(demandsMbps));
      if (recouples) return { loads: coupling.atDemand(this.task).loads };
      const loads = atDemand.loads.with(offCell, 0);
      const added = coupling.under({ ...atDemand, loads }).loads;
      return { loads: loads.map((load, cell) => load + added[cell]) };
    };
    return {
      downlink: loadsOf(this.downlink(), coupleDownlink),
      uplink: loadsOf(this.uplink(), coupleUplink),
    };
  }

  private solve<State extends Loading>(
    direction: Direction,
    couple: (network: Attached, demandsMbps: Float64Array) => Coupling<State>,
  ): Solved<State> {
    const demandsMbps = new Float64Array(this.attached.users.length);
    for (const { zone, first, end } of this.zones)
      demandsMbps.fill(demandMbpsOf(zone, direction), first, end);
    const coupling = couple(this.attached, demandsMbps);
    return { demandsMbps, coupling, atDemand: coupling.atDemand(this.task) };
  }

  private describe<State extends Loading>({ coupling, atDemand }: Solved<State>): DirectionCapacity {
    const service = serviceOf(this.attached, atDemand);
    const byFloor = this.network.floors.map((_, floor) => this.zones.filter((each) => each.floor === floor));
    return {
      ...(service(this.zones) ?? { demandMetShare: null, speedTest: { medianMbps: 0, edgeMbps: 0 } }),
      loads: atDemand.loads,
      stressLoads: (atDemand.loads.some((load) => load > 0) ? coupling.stressed(atDemand) : atDemand).loads,
      floors: byFloor.map(service),
      zones: this.byZone(service),
    };
  }

  private byZone(service: ReturnType<typeof serviceOf>): DirectionCapacity['zones'] {
    return this.network.floors.map(({ zones }, floor) =>
      zones.map((_, zone) =>
        service(this.zones.filter((each) => each.floor === floor && each.index === zone)),
      ),
    );
  }
}

/** A network's maps and its capacity sample its users once between them. The samples are large, so the capacity releases them. */
const sharedOf = cached<Network, { traffic?: Traffic; uplinkInterferenceMw?: number[] }>(() => ({}));

/** [cell] as `Traffic` gives it. It is empty without uplink demand. */
export function uplinkInterferenceOf(network: Network, building: Building): number[] {
  if (!hasDemand(network.floors, 'uplink')) return [];
  const shared = sharedOf(network);
  shared.uplinkInterferenceMw ??= (shared.traffic = new Traffic(network, building)).uplinkInterferenceMw();
  return shared.uplinkInterferenceMw;
}

/** Null if the design has no users or no cells. */
export function capacityOf(scenario: Scenario, task: Task = NO_TASK, building?: Building): Capacity | null {
  if (totalUsers(scenario) === 0 || allCells(scenario).length === 0) return null;
  const shared = sharedOf(scenario);
  const traffic = shared.traffic ?? new Traffic(scenario, building ?? new Building(scenario), task);
  const capacity = traffic.capacity(task);
  shared.traffic = undefined;
  shared.uplinkInterferenceMw = traffic.uplinkInterferenceMw();
  return capacity;
}
