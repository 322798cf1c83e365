import { Option, type Command } from 'commander';
import { MOST_COMPARED_RUNS, type Selection } from '@shared/comparisons';
import { InputError } from '@shared/errors';
import { STRATEGIES, type Strategy } from '@shared/planning/strategies';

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

export function selectionOf(words: string[], { strategy }: SelectionOptions): Selection {
  if (words.length > MOST_COMPARED_RUNS)
    throw new InputError(`Give at most ${MOST_COMPARED_RUNS} runs, not ${words.length}.`);
  const sides = words.map((word) => {
    const [id, ...rest] = word.split(':');
    const own = STRATEGIES.find((each) => each === rest.join(':'));
    if (rest.length > 0 && !own)
      throw new InputError(`The strategy in "${word}" is none of ${STRATEGIES.join(', ')}.`);
    return { id, own: own ?? null };
  });
  return { runIds: sides.map(({ id }) => id), strategy, strategies: sides.map(({ own }) => own) };
}
