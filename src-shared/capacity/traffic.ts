import { NO_TASK, type Task } from '../base/task';
import { type Direction, fromDb, referencePowerDbm } from '../link/levels';
import { allCells, totalUsers } from '../model/queries';
import type { Scenario, Zone } from '../model/schema';
import { Building } from '../scene/building';
import { type Attached, coupleDownlink, type Coupled, coupleUplink } from './coupling';
import type { Capacity, DirectionCapacity } from './results';
import { serviceOf } from './service';
import { type Network, sampleUsers, type UserSamples } from './user-samples';

export function demandMbpsOf(zone: Zone, direction: Direction): number {
  return direction === 'downlink' ? zone.demandMbps : zone.uplinkDemandMbps;
}

/** The stated demand of a network's users, carried by its cells as they are configured. */
export class Traffic {
  private readonly samples: UserSamples;

  constructor(
    private readonly network: Network,
    building: Building,
    private readonly task: Task = NO_TASK,
  ) {
    this.samples = sampleUsers(network, building, task);
  }

  /** With `offCell`, an index in `allCells`, that cell is switched off and its users move to the next strongest. */
  capacity(offCell = -1): Capacity {
    const attached = this.attach(offCell);
    return {
      downlink: this.describe(attached, coupleDownlink(attached, this.demandsMbps('downlink'), this.task)),
      uplink: this.describe(attached, coupleUplink(attached, this.demandsMbps('uplink'), this.task)),
    };
  }

  /** [cell] the power on one subcarrier that each of our cells receives from the users of the others. */
  uplinkInterferenceMw(): number[] {
    return coupleUplink(this.attach(-1), this.demandsMbps('uplink'), this.task).atDemand.interferenceMw;
  }

  private demandsMbps(direction: Direction): Float64Array {
    const demandsMbps = new Float64Array(this.samples.users.length);
    for (const { zone, first, end } of this.samples.zones)
      demandsMbps.fill(demandMbpsOf(zone, direction), first, end);
    return demandsMbps;
  }

  /** Each user is served by the cell with the highest RSRP, if that reaches the minimum. */
  private attach(offCell: number): Attached {
    const { radio } = this.network;
    const own = this.samples.links.filter(({ cell }) => !cell.external);
    const server = new Int16Array(this.samples.users.length).fill(-1);
    const strongestMw = new Float64Array(server.length).fill(fromDb(radio.unservedBelowDbm));
    own.forEach(({ cell, gain }, index) => {
      const powerMw = index === offCell ? 0 : fromDb(referencePowerDbm(radio, cell));
      for (let sample = 0; sample < server.length; sample++) {
        if (powerMw * gain[sample] <= strongestMw[sample]) continue;
        strongestMw[sample] = powerMw * gain[sample];
        server[sample] = index;
      }
    });
    return { ...this.samples, radio, cells: own.length, server, offCell };
  }

  private describe(attached: Attached, { atDemand, stressLoads }: Coupled): DirectionCapacity {
    const service = serviceOf(attached, atDemand);
    const byFloor = this.network.floors.map((_, floor) =>
      attached.zones.filter((each) => each.floor === floor),
    );
    return {
      ...(service(attached.zones) ?? { demandMetShare: null, speedTest: { medianMbps: 0, edgeMbps: 0 } }),
      loads: atDemand.loads,
      stressLoads: stressLoads(),
      floors: byFloor.map(service),
      zones: this.network.floors.map(({ zones }, floor) =>
        zones.map((_, zone) => service(byFloor[floor].filter(({ index }) => index === zone))),
      ),
    };
  }
}

/** Null if the design has no users or no cells. */
export function capacityOf(scenario: Scenario, task: Task = NO_TASK, building?: Building): Capacity | null {
  if (totalUsers(scenario) === 0 || allCells(scenario).length === 0) return null;
  return new Traffic(scenario, building ?? new Building(scenario), task).capacity();
}
