// The public sample files that tests and benchmarks read. They belong to others, so they are downloaded and never committed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const FOLDER_BESIDE_CLONE = '../shared/data';
const DOWNLOAD_TIMEOUT_MS = 120_000;

const chosenFolder = process.env.CELLWRIGHT_SAMPLES;

export const SAMPLES_FOLDER = resolve(
  chosenFolder || (existsSync(FOLDER_BESIDE_CLONE) ? FOLDER_BESIDE_CLONE : 'samples'),
);

/** A folder that was chosen must hold the samples: a mistyped name fails the tests instead of skipping them. */
export const samplesExpected = Boolean(chosenFolder) || existsSync(SAMPLES_FOLDER);

/**
 * Each entry gives a `file` in the samples folder, its source on GitHub (`repository`, `commit`, `path`) and the `sha256` of
 * the file as the tests read it. `derive` names one of the derivations below; `unavailable` says why there is no download.
 */
export const readManifest = () => JSON.parse(readFileSync('tests/samples.json', 'utf8'));

/** Each function turns the text of a source file into the text of its sample. */
const DERIVATIONS = {
  'anonymous-ifc': (text) => text.replace(/(?<=IFCPERSON\(\$,\$,')[^']*/, 'user'),
  'anonymous-note': (text) => text.replace(/(?<=Excerpt from )\S+/, 'a'),
  /** Keeps the coupling gain and SINR of the indoor scenario at 6 GHz, from 5% to 95% in steps of 5%. */
  'indoor-percentiles'(text) {
    const [header, ...rows] = text.split(/\r?\n/).map((line) => line.split(','));
    const figures = (row) => row.filter((_, i) => /^(coupling_gain|sinr)_db_(mean|min|max)$/.test(header[i]));
    const lines = rows
      .filter(([name, percent]) => name === 'Indoor-6GHz' && percent % 5 === 0 && percent % 100 !== 0)
      .map((row) => [Number(row[1]), ...figures(row)]);
    return [[header[1], ...figures(header)], ...lines].map((line) => `${line.join()}\n`).join('');
  },
};

const sha256Of = (bytes) => createHash('sha256').update(bytes).digest('hex');

async function download(url) {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS) });
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    return Buffer.from(await response.arrayBuffer());
  } catch (error) {
    throw new Error(`cannot download ${url}: ${error.cause?.message || error.message}`, { cause: error });
  }
}

/** An interrupted write leaves no partial file under the sample's name. */
function writeAtomically(path, bytes) {
  const partial = `${path}.${process.pid}.partial`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(partial, bytes);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** Puts one sample into `folder` unless it is there, and returns "present", "downloaded" or "unavailable". */
export async function fetchSample(sample, folder, baseUrl) {
  const { file, repository, commit, path, derive, sha256, unavailable } = sample;
  const target = join(folder, file);
  if (existsSync(target)) {
    if (sha256Of(readFileSync(target)) === sha256) return 'present';
    throw new Error(`${target} does not have the manifest's checksum. Delete it to download it again.`);
  }
  if (unavailable) return 'unavailable';

  const encodedPath = path.split('/').map(encodeURIComponent).join('/');
  const url = `${baseUrl.replace(/\/$/, '')}/${repository}/${commit}/${encodedPath}`;
  const source = await download(url);
  // Latin-1 maps each byte to one character, so the bytes that a derivation leaves alone survive in any encoding.
  const bytes = derive ? Buffer.from(DERIVATIONS[derive](source.toString('latin1')), 'latin1') : source;
  if (sha256Of(bytes) !== sha256)
    throw new Error(`${url} gives the SHA-256 checksum ${sha256Of(bytes)}, but the manifest has ${sha256}.`);
  writeAtomically(target, bytes);
  return 'downloaded';
}
