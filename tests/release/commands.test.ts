import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { breaches } from './contract';
import { damageDatabase, Ids, takeCommand, type CommandStep } from './session';
import { readJson, RECORDED_SETS, SESSION_TIMEOUT_MS, workplace } from './sets';

describe.each(RECORDED_SETS)('the command line of release %s', (set) => {
  const { flags, steps }: { flags: Record<string, object>; steps: CommandStep[] } = readJson(
    set,
    'commands.json',
  );

  test('the recording has the JSON of every command, and uses every flag', () => {
    const succeeded = steps.filter(({ status }) => status === 0);
    // Beside --help, even an unknown flag is accepted.
    const worked = succeeded.filter(({ args }) => args.length === 1 || !args.includes('--help'));
    const unused = Object.entries(flags).flatMap(([command, own]) => {
      const calls = worked.filter(({ args }) => command === '' || args[0] === command);
      const hasResult = calls.some(({ lines }) => command === 'help' || lines.length > 0);
      const isUsed = (flag: string) => flag === '--help' || calls.some(({ args }) => args.includes(flag));
      return [
        ...(hasResult ? [] : [command]),
        ...Object.keys(own)
          .filter((flag) => !isUsed(flag))
          .map((flag) => `${command} ${flag}`),
      ];
    });
    expect(flags).toMatchObject({ '': { '--json': [] }, run: { '--drops': [] } });
    expect(unused).toEqual([]);
  });

  test(
    'every command ends as it did, and its JSON keeps its fields',
    { timeout: SESSION_TIMEOUT_MS },
    async () => {
      const [place, ids] = [workplace(set), new Ids()];
      for (const step of steps) {
        if (step.afterDamage) damageDatabase(place);
        const command = `cellwright ${step.args.join(' ')}`;
        const { status, stderr, lines } = await takeCommand(place, ids.translate(step.args));
        expect.soft(status, `${command}\n${stderr}`).toBe(step.status);
        ids.learn(step.lines, lines);
        expect.soft(breaches(ids.translate(step.lines), lines), command).toEqual([]);
        for (const { path } of lines.filter((line) => line.path))
          expect
            .soft(existsSync(path.replace('<folder>', place.folder)), `${command} writes ${path}`)
            .toBe(true);
      }
    },
  );
});
