import { STRATEGIES, STRATEGY_INFO } from '../../simulation/strategies/strategies';

export interface GlossaryEntry {
  term: string;
  text: string;
  /** Other names for the term. Like the term, they are recognised inside a longer label. */
  also?: string[];
  /** Labels that refer to the term only when they stand alone, such as "Order". */
  labels?: string[];
}

/** Entries by their term. A term without other names or labels has only its text. */
type Terms = Record<string, string | Omit<GlossaryEntry, 'term'>>;

const COVERAGE: Terms = {
  RSRP: {
    labels: ['Signal'],
    text: 'Reference signal received power: the level of one subcarrier of a cell’s reference signal, in dBm. It decides which cell serves a user, and whether there is coverage.',
  },
  RSRQ: 'Reference signal received quality: the ratio of the reference signal to the total received power, in dB. A single fully loaded cell gives −10.8 dB, and interference lowers it.',
  SINR: 'Signal to interference plus noise ratio: the ratio of the serving cell’s signal to the signals of all other cells plus the noise, in dB. It determines the data rate. At 0 dB the signal is as strong as the interference and noise together.',
  dBm: 'Power in decibels relative to one milliwatt: 0 dBm is 1 mW, and 24 dBm about 250 mW. A difference of 3 dB is about a factor of two.',
  'Best server': {
    also: ['serving cell'],
    text: 'The cell with the strongest mean signal at a point. It serves the users there.',
  },
  'Second server': 'The second strongest cell at a point, which takes over if the strongest fails.',
  'Handover margin': {
    also: ['handover zone', 'overlap'],
    text: 'A cell within this many dB of the strongest overlaps with it, and users there may be handed from one to the other.',
  },
  'Pilot pollution':
    'A place has enough signal, but three or more cells are of similar strength and the SINR is below 3 dB, so no cell serves it well.',
  Unserved: {
    also: ['no service', 'minimum RSRP'],
    text: 'A user or a place whose best RSRP is below the minimum RSRP has no service. The minimum is −120 dBm unless you change it.',
  },
  'Coverage target': {
    labels: ['Required share', 'Required', 'Share of'],
    text: 'The RSRP, the SINR and optionally the downlink and uplink rates that must be reached over a required share of the area or of the users.',
  },
  'Shadowing margin':
    'How far the predicted signal must exceed its target, because the real signal varies around the prediction. With 4 dB of shadowing, 5 dB makes the edge of coverage 90% certain.',
  'Link budget':
    'The calculation of a cell’s signal at a point: the transmit power, plus the antenna gain, minus each loss on the way.',
  Downlink:
    'The direction from the cell to the user. Maps give the rate of a single user who has the whole cell; runs share the cell among its users.',
  Uplink:
    'The direction from the user to the cell. With TDD, the uplink has only a share of the time. Maps give the rate of a single user who has the whole cell, while the users of other cells send their demand.',
};

const RADIO: Terms = {
  Band: 'A range of frequencies that 3GPP defines, such as n78 for 5G or B48 (CBRS) for LTE.',
  NR: {
    labels: ['Technology'],
    text: 'New Radio, the air interface of 5G; LTE is that of 4G. The choice decides the carrier widths, resource blocks and range of PCIs.',
  },
  Carrier:
    'One of the equal parts into which the bandwidth is split. A cell can set its power on each carrier separately, so that neighbouring cells interfere less.',
  Bandwidth: 'The width of all the spectrum that the cells use. It is split into equal carriers.',
  Numerology: {
    also: ['subcarrier'],
    text: 'The spacing of the subcarriers, the narrow tones that make up a carrier. LTE uses 15 kHz, and 5G in the mid bands mostly 30 kHz. A wider spacing gives fewer resource blocks and shorter slots.',
  },
  'Resource block': 'Twelve adjacent subcarriers, the unit in which a cell allocates a carrier to users.',
  TDD: {
    also: ['FDD'],
    text: 'In time-division duplex, downlink and uplink take turns on one frequency, in a pattern of downlink (D), special (S) and uplink (U) slots. In frequency-division duplex (FDD), each has its own frequency all the time.',
  },
  MIMO: {
    also: ['cell antennas', 'user antennas', 'antenna ports', 'antennas of each'],
    labels: ['Antennas', 'Ports'],
    text: 'Multiple input, multiple output: several antennas at the cell and at the user. They let a cell steer its signal and send several streams at once, up to the smaller of the two antenna counts.',
  },
  Modulation: {
    also: ['downlink modulation', 'uplink modulation', '64QAM', '256QAM'],
    labels: ['Downlink limits', 'Uplink limits'],
    text: 'The highest modulation that both ends support limits the rate of each layer, however good the signal is. 256QAM carries a third more than 64QAM.',
  },
  'MIMO layer': {
    also: ['downlink layers', 'uplink layers'],
    text: 'One of the streams that a link carries at once. A link has no more layers than the antennas at either end, or than the equipment supports. A device needs a transmit antenna for each uplink layer.',
  },
  Overhead: {
    also: ['downlink overhead', 'uplink overhead'],
    text: 'The share of the resources that control and reference signals use. It is about 14% down and 8% up in 5G, and 25% and 30% in LTE.',
  },
  'Minimum cell power':
    'The lowest total power that a type of cell can be set to. Power plans and placement do not go under it.',
  Precoder: {
    also: ['beam'],
    text: 'The weights with which a cell spreads its signal over its antennas. They steer it toward its own users, or away from those of other cells.',
  },
  'Antenna pattern': {
    also: ['antenna gain', 'dBi', 'isotropic', 'MSI'],
    labels: ['Antenna'],
    text: 'An antenna’s gain in each direction, in dBi: decibels relative to an isotropic antenna, which radiates equally in all directions. Manufacturers publish patterns as MSI files.',
  },
  Azimuth: 'Where an antenna points, in degrees clockwise from the top of the plan.',
  Tilt: 'How far an antenna points below the horizontal, in degrees.',
  Mounting:
    'How the antenna is oriented before its azimuth and tilt are applied. Upright leaves its pattern unturned, which suits the built-in ceiling antenna.',
  'Transmit power': {
    also: ['P_max', 'max power'],
    labels: ['Power'],
    text: 'The maximum power that a cell transmits, over all its carriers and antennas together, before antenna gain.',
  },
  EIRP: 'Equivalent isotropically radiated power: the transmit power plus the antenna’s peak gain. The array gain of beamforming is not counted. Licences limit it.',
  'Back-off': 'How far a carrier’s power is below its equal share of the cell’s power, in dB.',
  'Noise figure': 'The noise that a receiver adds to thermal noise, in dB.',
  'Thermal noise': {
    also: ['extra noise'],
    labels: ['Noise', 'Noise per subcarrier'],
    text: 'The noise that every receiver has: −174 dBm in each hertz, to which its noise figure is added. The Lab can add extra noise, since the paper states no level.',
  },
  'Uplink power control': {
    also: ['P0', 'compensation α'],
    labels: ['Max user power'],
    text: 'A user’s device transmits at the target level P0 plus a share of its path loss, up to its maximum power.',
  },
  'Noise rise':
    'How far other networks, and traffic that no zone states, raise the noise at a cell’s receiver, in dB. The uplink demand of the zones interferes on top of this.',
  PCI: 'Physical cell identity: the number by which phones tell cells apart, from 0 to 503 in LTE and to 1007 in 5G. Neighbours need different ones.',
  'PCI collision': {
    labels: ['Collisions'],
    text: 'Two neighbours that share a carrier have the same PCI, so phones cannot tell them apart.',
  },
  'PCI confusion': {
    labels: ['Confusions'],
    text: 'Two neighbours of one cell have the same PCI, so it cannot tell which of them to hand a user to.',
  },
  'Mod 3': {
    labels: ['Equal mod 3'],
    text: 'Cells whose PCIs leave the same remainder when divided by 3 use the same primary sync sequence, and are harder to tell apart.',
  },
  'Mod 4': {
    labels: ['Equal mod 4'],
    text: '5G cells whose PCIs leave the same remainder when divided by 4 put the broadcast channel’s reference signals (PBCH DM-RS) on the same subcarriers.',
  },
  'Mod 30': {
    labels: ['Equal mod 30'],
    text: 'Cells whose PCIs leave the same remainder when divided by 30 use the same group of uplink reference sequences.',
  },
};

const PROPAGATION: Terms = {
  'Path loss': {
    also: ['multi-wall'],
    labels: ['Model'],
    text: 'How much weaker a signal gets between cell and user, in dB. The multi-wall model adds the loss over the distance to the losses of the walls that the straight line crosses. The statistical models of 3GPP and ITU ignore drawn walls.',
  },
  'Dominant path':
    'A path loss model that finds the route with the lowest loss from distance, walls and turns, such as along a corridor. Its loss is never higher than that of the straight line.',
  'Loss exponent':
    'How fast the loss grows with distance: 10 times this many dB for ten times the distance. Free space has 2.',
  'Loss offset': 'A fixed number of dB added to the path loss, as for cables or by a calibration.',
  Shadowing:
    'The slow, random part of the loss that the drawing does not explain, as from furniture and people, given as a standard deviation in dB. Runs simulate shadowing; maps leave it out.',
  Decorrelation:
    'The distance over which shadowing changes: for users this far apart, its correlation has fallen to 0.37.',
  Fading: {
    also: ['Rayleigh'],
    text: 'The quick changes of a signal as its echoes add up or cancel. Runs simulate Rician fading where no wall is crossed, and Rayleigh fading, which has no direct ray, elsewhere.',
  },
  'Rician K':
    'The ratio of the direct ray’s power to that of the scattered rays, in dB, on links that cross no wall. The higher it is, the less the signal fades.',
  'Line of sight': {
    also: ['LOS', 'NLOS'],
    text: 'A link with nothing in its way (LOS), as opposed to a blocked one (NLOS). Statistical models give each its own loss, and make LOS less likely with distance.',
  },
  RMSE: 'Root-mean-square error: the typical size of the differences between predicted and measured levels, in dB.',
  Calibration: {
    also: ['survey', 'walk test'],
    text: 'Fitting the loss exponent, offsets and wall losses to RSRP readings that were taken in the building.',
  },
};

const RESULTS: Terms = {
  Drop: 'One random placement of the users in their zones, with its shadowing and fading. A run pools many drops; more of them give steadier figures.',
  Seed: 'The number from which the random drops are made. The same seed and zones give the same users, so a run can be repeated exactly.',
  Strategy:
    'How the cells choose their powers and beams: independently as today’s cells do, by a fixed plan, or by exchanging interference prices. A run compares several strategies on the same drops.',
  Ladder:
    'The ways to coordinate the cells, from none to live prices on every sub-band. Each rung requires more of the equipment than the one below it.',
  'Sub-band':
    'A range of whole resource blocks within a carrier, with a power of its own. Neighbours that turn different sub-bands down give each other’s edge users a quiet part of the band.',
  Mask: 'A cell’s fixed power on each sub-band. It only turns data down, so RSRP and the serving cell do not change. Equipment may allow any levels, only on and off, or only one range of blocks.',
  'Further cells': {
    labels: ['Worth'],
    text: 'How many more cells would give the uncoordinated network the same gain in fair rate. Cells like the design’s own are added one after another at good places, and scored on the same users.',
  },
  'Full buffer': {
    also: ['FTP model 1'],
    labels: ['Traffic'],
    text: 'Traffic in which every user downloads all the time, as in the stress case. In FTP model 1, files arrive at random instead, so cells are sometimes idle.',
  },
  CQI: 'Channel quality indicator: a user’s report of the modulation and coding that it could receive, for the whole carrier or for each sub-band. Masks need it for each sub-band.',
  'Users’ speed':
    'How fast the users move in the slot-level check. The faster they move, the sooner their channel reports are out of date.',
  Fairness: {
    also: ['α', 'alpha'],
    text: 'How much the cells favour weak users, set by the exponent α of the α-fair utility. 0 gives the most throughput, 1 is proportional fair, and high values approach equal rates.',
  },
  'Proportional fair': {
    also: ['PF'],
    text: 'Balanced fairness, α = 1: the cells maximise the geometric mean of the users’ rates.',
  },
  'Max rate': {
    also: ['MR'],
    text: 'No regard for fairness, α = 0: the cells maximise the total rate, even if some users get nothing.',
  },
  'Fair rate':
    'The average user rate that the chosen fairness maximises; for balanced fairness, the geometric mean. It excludes unserved users, so check the unserved share too.',
  Gain: {
    labels: ['Gain, perfect', 'Gain, estimated'],
    text: 'The change in fair rate relative to the design as configured, unless another baseline is named.',
  },
  'Total rate': {
    labels: ['Total'],
    text: 'The rates of all users added up, as a mean over the drops.',
  },
  'Cell edge':
    'The rate that 95% of users exceed: the 5th percentile. It stands for the worst-placed users, wherever they are.',
  Percentile: {
    also: ['median', 'distribution of user rates'],
    text: 'The rate that a given share of users fall below: a tenth of them for the 10th percentile, and half for the median. A distribution shows all percentiles.',
  },
  'Jain’s index':
    'How equal the users’ rates are: 1 when all get the same, and 1/n when one of n users gets everything.',
  Demand:
    'The rate that a user needs, in the downlink or the uplink. It decides the load, and whether a user’s rate is enough; the scheduler follows the fairness setting.',
  Load: 'The share of a cell’s airtime that its users’ demand needs. Above 100% the cell is overloaded.',
  Verdict:
    'Pass, Fail or Incomplete, for the design as configured. It fails if any check fails, and is incomplete if it lacks something that it needs, such as PCIs or a confirmed scale.',
  Outage: 'In the Lab, the share of users who get under 0.001 bit/s/Hz.',
  'Standard error':
    'How far a mean over these drops is likely to lie from the true mean. Four times as many drops halve the error.',
  'Within noise': {
    also: ['confidence interval'],
    text: 'A difference so small that the choice of drops could have caused it. More drops narrow the interval.',
  },
  'Channel estimate': {
    also: ['channel estimation', 'channel knowledge'],
    text: 'A cell never knows its radio channels exactly. A run can make the cells decide from noisy estimates, and then computes the rates on the true channels.',
  },
};

const SOLVER: Terms = {
  'Interference price': {
    also: ['pricing', 'price neighbours', 'prices every', 'prices go to'],
    text: 'A message from one cell to another that says how much its users lose as that cell’s interference grows. The other cell weighs it against its own users’ gain. No money is involved.',
  },
  Signalling: {
    also: ['backhaul'],
    labels: ['Messages'],
    text: 'The data that the cells send each other in one drop over the backhaul, the link between them. It is counted at 4 bytes per number, without headers.',
  },
  Iteration: 'One round of the solver, in which every cell updates once.',
  Sweep: 'A study that repeats a run for several values of one setting.',
  Convergence: {
    also: ['converged', 'tolerance'],
    text: 'The solver has converged when an iteration changes the fair rate by less than the tolerance, as a share of that rate.',
  },
  NLGS: {
    labels: ['Algorithm'],
    text: 'Non-linear Gauss-Seidel: each cell in turn finds its best response to the interference prices, and moves a share β of the way toward it. NLGS needs far fewer iterations than GSGP, which takes small gradient steps.',
  },
  GSGP: 'Gauss-Seidel gradient projection: each cell in turn takes one small step, of size δ, along the gradient, and keeps within its limits.',
  'Step size':
    'How far a cell moves in one update: the share β of the way to its best response in NLGS, or δ times the gradient in GSGP.',
  'Gauss-Seidel': {
    also: ['Jacobi'],
    labels: ['Order'],
    text: 'In Gauss-Seidel order the cells update one after another, each using the latest prices. In Jacobi order they all update from the same prices.',
  },
  Armijo: {
    labels: ['Steps'],
    text: 'The Armijo rule shortens a step until it raises the utility enough, so the utility never falls. It applies to joint pricing with unlimited exchange; otherwise steps are fixed.',
  },
  'Starting point': {
    labels: ['Starts', 'Starts in Fig. 5', 'Starts in Fig. 8'],
    text: 'The solver finds a local optimum, which depends on where it starts. With several starts, the extra starts are random and the best solution is kept.',
  },
  P_min: {
    labels: ['P_min / P_max'],
    text: 'The minimum power that a cell with users must transmit, as a share of its maximum power.',
  },
  'Re-association':
    'Handing users from their strongest cell to a less loaded one, while that raises the fair rate.',
};

export const GLOSSARY: readonly GlossaryEntry[] = [
  ...[COVERAGE, RADIO, PROPAGATION, RESULTS, SOLVER]
    .flatMap((terms) => Object.entries(terms))
    .map(([term, entry]) => (typeof entry === 'string' ? { term, text: entry } : { term, ...entry })),
  ...STRATEGIES.map((each) => ({ term: STRATEGY_INFO[each].name, text: STRATEGY_INFO[each].does })),
];
