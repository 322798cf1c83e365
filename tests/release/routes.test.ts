import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { breaches, differences, STORED_DATA_ROUTES } from './contract';
import { startHost } from './product';
import { cancelUntil, damageDatabase, Ids, takeRequest, type RouteStep } from './session';
import { readJson, RECORDED_SETS, SESSION_TIMEOUT_MS, workplace } from './sets';

/** A field that has gone never appears, so polling for it must end. */
const MAX_POLLS = 600;
const POLL_INTERVAL_MS = 50;

describe.each(RECORDED_SETS)('the routes of release %s', (set) => {
  const { names, steps, events }: { names: string[]; steps: RouteStep[]; events: { type: string }[] } =
    readJson(set, 'routes.json');

  test('the recording has a reply of every route, and run events', () => {
    const answered = steps
      .flatMap((step) => [step, ...(step.meanwhile ?? [])])
      .filter(({ reply }) => reply.ok);
    expect(new Set(answered.map(({ name }) => name))).toEqual(new Set(names));
    expect(events.map(({ type }) => type)).toContain('run');
  });

  test(
    'every request is taken, and replies and events keep their fields',
    { timeout: SESSION_TIMEOUT_MS },
    async () => {
      const [place, ids] = [workplace(set), new Ids()];
      const todaysEvents: unknown[] = [];
      let host = await startHost(place);
      onTestFinished(async () => void (await host.stop()));

      const send = ({ name, request }: RouteStep) => takeRequest(place, host, name, ids.translate(request));
      function faultsOf(step: RouteStep, reply) {
        if (step.reply.ok && !reply.ok) return [`It is refused: ${reply.message}`];
        ids.learn(step.reply, reply);
        const compare = STORED_DATA_ROUTES.test(step.name) && step.reply.ok ? differences : breaches;
        return compare(ids.translate(step.reply), reply);
      }
      async function replay(step: RouteStep, answer = send(step)) {
        if (step.meanwhile) {
          const [progress, cancel] = step.meanwhile;
          await replay(progress);
          await replay(
            cancel,
            cancelUntil(answer, () => send(cancel)),
          );
        }
        let faults = faultsOf(step, await answer);
        for (let polls = 0; step.polled && faults.length > 0 && polls < MAX_POLLS; polls++) {
          await sleep(POLL_INTERVAL_MS);
          faults = faultsOf(step, await send(step));
        }
        expect.soft(faults, `${step.name} ${JSON.stringify(step.request).slice(0, 100)}`).toEqual([]);
      }

      for (const step of steps) {
        if (step.afterDamage) {
          todaysEvents.push(...(await host.stop()));
          damageDatabase(place);
          host = await startHost(place);
        }
        await replay(step);
      }
      todaysEvents.push(...(await host.stop()));
      expect(breaches(ids.translate(events), todaysEvents), 'events').toEqual([]);
    },
  );
});
