import { Option, type Command } from 'commander';
import { InputError } from '@shared/base/errors';
import { MAX_COMPARED_RUNS, type Selection } from '@shared/features/compare/selection';
import { BASELINE, STRATEGIES, type Strategy } from '@shared/simulation/strategies/strategies';

export interface SelectionOptions {
  strategy?: Strategy;
}

export function addSelectionOptions(command: Command): Command {
  return command.addOption(
    new Option('--strategy <name>', 'the strategy to compare by; ID:STRATEGY gives one run its own').choices(
      STRATEGIES,
    ),
  );
}

/** Without a strategy, people get the designs as configured, and programs the most coordinated strategy that all runs have. */
export function selectionOf(
  words: string[],
  options: SelectionOptions,
  readers: 'people' | 'programs',
): Selection {
  const strategy = options.strategy ?? (readers === 'people' ? BASELINE : undefined);
  if (words.length > MAX_COMPARED_RUNS)
    throw new InputError(`Give at most ${MAX_COMPARED_RUNS} runs, not ${words.length}.`);
  const sides = words.map((word) => {
    const [id, ...rest] = word.split(':');
    const own = STRATEGIES.find((each) => each === rest.join(':'));
    if (rest.length > 0 && !own)
      throw new InputError(`The strategy in "${word}" must be one of ${STRATEGIES.join(', ')}.`);
    return { id, own: own ?? null };
  });
  return { runIds: sides.map(({ id }) => id), strategy, strategies: sides.map(({ own }) => own) };
}
