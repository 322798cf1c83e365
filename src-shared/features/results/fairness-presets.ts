export const FAIRNESS_PRESETS = [
  {
    alpha: 0,
    name: 'Maximum throughput',
    term: 'max rate',
    help: 'It gives the highest total rate, but users with a poor signal may get nothing.',
  },
  { alpha: 1, name: 'Balanced', term: 'proportional fair', help: 'Most schedulers aim for it.' },
  {
    alpha: 2,
    name: 'Favour weak users',
    term: 'harmonic mean',
    help: 'It gives the shortest mean download time.',
  },
  {
    alpha: 20,
    name: 'Near-equal rates',
    term: 'max-min, approximated',
    help: 'Approximates max-min fairness: a large α gives priority to the slowest users.',
  },
] as const;

export function fairnessName(alpha: number): string {
  const preset = FAIRNESS_PRESETS.find((each) => each.alpha === alpha);
  return preset ? `${preset.name} (${preset.term}, α = ${alpha})` : `α = ${alpha}`;
}
