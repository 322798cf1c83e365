// `npm run bench` measures all the speeds, and `npm run bench -- NAME...` some of them or a study in tests/bench.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

const SPEEDS = [
  'map',
  'drag',
  'pan-zoom',
  'dominant-path',
  'nlgs',
  'subbands',
  'masks',
  'antennas',
  'workers',
  'building',
  'cancel',
  'library',
  'launch',
];
const STUDIES = readdirSync('tests/bench').flatMap((file) => (file.endsWith('.ts') ? file.slice(0, -3) : []));

/** Bundles a benchmark, and returns the bundle's URL. */
async function bundle(source, name) {
  const outDir = resolve('node_modules/.cache/bench', name);
  await build({
    configFile: false,
    logLevel: 'warn',
    resolve: { alias: { '@shared': resolve('src-shared'), '@main': resolve('src-main') } },
    build: {
      ssr: source,
      outDir,
      emptyOutDir: true,
      rolldownOptions: { output: { entryFileNames: 'bench.mjs' } },
    },
  });
  return pathToFileURL(resolve(outDir, 'bench.mjs')).href;
}

/** Each benchmark runs in its own process, so that its peak memory is its own. */
async function measure(name) {
  const script = `
    const rows = await (await import(${JSON.stringify(await bundle(`tests/bench/speed/${name}.ts`, name))})).default();
    const peakMb = process.resourceUsage().maxRSS / 1024;
    console.log(JSON.stringify(rows.map((row) => ({ peakMb, ...row }))));`;
  const output = execFileSync(process.execPath, ['--eval', `(async () => {${script}})()`], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(String(output).trim().split('\n').at(-1));
}

function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : SPEEDS;
const unknown = names.find((name) => !SPEEDS.includes(name) && !STUDIES.includes(name));
if (unknown) {
  console.error(`There is no "${unknown}". Speeds: ${SPEEDS.join(', ')}. Studies: ${STUDIES.join(', ')}.`);
  process.exit(2);
}

for (const name of names.filter((each) => STUDIES.includes(each)))
  await import(await bundle(`tests/bench/${name}.ts`, name));

const speeds = names.filter((name) => SPEEDS.includes(name));
if (speeds.length > 0) {
  const machine = `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${machine}, Node ${process.version}, load ${loadavg()[0].toFixed(1)} before the start\n`);
  printRow('Work', 'Figure', 'Baseline', 'Result', 'Target', 'Peak MB');
  printRow(...Array(6).fill('---'));
}
for (const name of speeds) {
  for (const { work, figure, baseline = '', result, target, met, isKnownMiss, peakMb } of await measure(
    name,
  )) {
    printRow(
      work,
      figure,
      baseline,
      result,
      met === false ? `**missed:** ${target}` : target,
      Math.round(peakMb),
    );
    // The manual explains the known misses, so only a new one fails the benchmark.
    if (met === false && !isKnownMiss) process.exitCode = 1;
  }
}
