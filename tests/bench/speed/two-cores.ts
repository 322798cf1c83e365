import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** Arithmetic that keeps a core's units busy, and shares nothing. It posts its own time. */
const LOOP = `
  const values = new Float64Array(1024).fill(1);
  const pass = () => {
    for (let i = 0; i < values.length; i++) values[i] = values[i] * 0.999 + 0.001 * i;
  };
  const startMs = performance.now();
  for (let round = 0; round < 4e5; round++) pass();
  require('node:worker_threads').parentPort.postMessage(performance.now() - startMs);`;

async function loopMs(threads: number): Promise<number> {
  const answers = Array.from({ length: threads }, () => once(new Worker(LOOP, { eval: true }), 'message'));
  return Math.max(...(await Promise.all(answers)).flat());
}

/** How many times the work of one thread two get done just now. Virtual cores may share a real one. */
export async function gainOfTwoCores(): Promise<number> {
  return (2 * (await loopMs(1))) / (await loopMs(2));
}
