import { extname, join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '@shared/base/errors';
import { parseNumber } from '@shared/base/numbers';
import type { IterationSettings } from '@shared/solver/paper/algorithms/settings';
import { MAX_ALPHA } from '@shared/solver/paper/utility';
import type { ServiceOptions } from '../../service/service';

export interface CommonOptions {
  json?: boolean;
  threads?: number;
  seed?: number;
}

export function numberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value === null || value < min || value > max)
      throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
    return value;
  };
}

export function wholeBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    // In a whole number, 1,000 and 1.000 could only mean a thousand, which a decimal reading would make 1.
    const value = parseNumber(text.replace(/^([1-9]\d{0,2})[.,](\d{3})$/, '$1$2'));
    if (value === null || !Number.isInteger(value) || value < min || value > max)
      throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
    return value;
  };
}

export function listOf<T extends string>(choices: readonly T[]): (text: string) => T[] {
  return (text) =>
    text
      .split(/[,\s]+/)
      .filter(Boolean)
      .map((item) => {
        if (!choices.includes(item as T))
          throw new InvalidArgumentError(`"${item}" is not one of ${choices.join(', ')}.`);
        return item as T;
      });
}

/** The format that a file's name asks for. */
export function formatOf<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((each) => extname(path).toLowerCase() === `.${each}`);
  if (!format)
    throw new InputError(`${path}: the name must end in ${formats.map((each) => `.${each}`).join(', ')}.`);
  return format;
}

export function alphaOption(): Option {
  return new Option(
    '--alpha <a>',
    'fairness: 0 is max rate, 1 proportional fair (default), 2 harmonic mean',
  ).argParser(numberBetween(0, MAX_ALPHA));
}

export type IterationOptions = Partial<Omit<IterationSettings, 'algorithm'>>;

export function addIterationOptions(command: Command): Command {
  return command
    .option('--starts <n>', 'the number of starting points; the best answer is kept', wholeBetween(1, 1000))
    .addOption(
      new Option('--order <order>', 'cells update in turn (default) or all at once').choices([
        'gauss-seidel',
        'jacobi',
      ]),
    )
    .addOption(
      new Option(
        '--step-rule <rule>',
        'armijo (default) never lowers the utility under joint pricing',
      ).choices(['fixed', 'armijo']),
    )
    .option('--step-size <size>', 'beta for NLGS (0.7), delta for GSGP (0.005)', numberBetween(1e-12, 1))
    .option(
      '--tolerance <share>',
      'change of the fair rate in one iteration that counts as converged',
      numberBetween(0, 0.1),
    )
    .option('--max-sweeps <n>', 'the maximum number of iterations', wholeBetween(1, 100_000))
    .option('--no-selfish-start', 'begin pricing from the equal allocation')
    .option('--no-shrink-floors', "keep GSGP's lower bounds fixed")
    .option(
      '--price-neighbours <n>',
      'send prices to the n strongest interferers only',
      wholeBetween(0, 10_000),
    )
    .option('--price-interval <n>', 'send prices in every n-th iteration only', wholeBetween(1, 1000))
    .option('--all-links', 'update every link of a large network at every step, which is slower');
}

export const PAGE_FOLDER = join(__dirname, '../renderer');

export function serviceOptions({ threads }: CommonOptions): ServiceOptions {
  return { threads, workerFolder: join(__dirname, '../workers') };
}
