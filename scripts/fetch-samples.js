// `npm run fetch-samples` downloads the files of tests/samples.json from GitHub; `npm run fetch-samples -- URL` from a mirror.
import { fetchSample, readManifest, SAMPLES_FOLDER } from './samples.js';

const [baseUrl = 'https://raw.githubusercontent.com'] = process.argv.slice(2);
const counts = { downloaded: 0, present: 0, unavailable: 0, failed: 0 };

for (const sample of readManifest()) {
  try {
    const outcome = await fetchSample(sample, SAMPLES_FOLDER, baseUrl);
    counts[outcome]++;
    if (outcome === 'downloaded') console.log(`${sample.file}: downloaded (${sample.licence})`);
    if (outcome === 'unavailable')
      console.log(`${sample.file}: cannot be downloaded, so its tests will skip. ${sample.unavailable}`);
  } catch (error) {
    counts.failed++;
    console.error(`error: ${sample.file}: ${error.message}`);
  }
}

const summary = Object.entries(counts).map(([outcome, count]) => `${count} ${outcome}`);
console.log(`Samples in ${SAMPLES_FOLDER}: ${summary.join(', ')}.`);
if (counts.failed > 0) process.exitCode = 1;
