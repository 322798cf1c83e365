import { posix } from 'node:path';
import ts from 'typescript';

/** The folders of each source tree, lowest first. A folder may import only from those before it, and any tree from src-shared. */
const LAYERS = {
  'src-shared': [
    'base',
    'maths',
    'geometry',
    'model',
    'antennas',
    'scene',
    'propagation',
    'link',
    'loading',
    'editing',
    'capacity',
    'coverage',
    'solver',
    'simulation',
    'figures',
    'features',
    'protocol',
  ],
  'src-main': ['walls', 'formats', 'reports', 'store', 'jobs', 'service', 'hosts'],
  'src-renderer': ['ui', 'state', 'views', 'screens', 'shell', 'main.ts'],
};

/** The solver takes channels and gives an allocation, so it must know nothing of buildings. */
const SOLVER_IMPORTS = ['base', 'maths', 'link', 'solver'];

export const TREES = Object.keys(LAYERS);

/** The source files that a file imports, types included. A component is read as written, since compiling it drops its type imports. */
function importsOf(file, text) {
  const code = file.endsWith('.svelte') ? (text.match(/<script[^]*?<\/script>/g) ?? []).join('\n') : text;
  return ts
    .preProcessFile(code)
    .importedFiles.map(({ fileName }) =>
      fileName.startsWith('.')
        ? posix.join(posix.dirname(file), fileName)
        : fileName.replace(/^@(shared|main)\//, 'src-$1/'),
    )
    .filter((path) => TREES.includes(path.split('/')[0]));
}

function mayImport(file, imported) {
  const [tree, layer] = file.split('/');
  const [importedTree, importedLayer] = imported.split('/');
  if (importedTree !== tree) return importedTree === 'src-shared';
  if (layer === 'solver') return SOLVER_IMPORTS.includes(importedLayer);
  return LAYERS[tree].indexOf(importedLayer) <= LAYERS[tree].indexOf(layer);
}

/** `links` maps each folder to the folders that it imports, each with one such import as an example. */
function circlesIn(links) {
  const circles = [];
  const visited = new Set();
  function visit(folder, trail) {
    const start = trail.findIndex((step) => step.folder === folder);
    if (start >= 0) circles.push(trail.slice(start).map((step) => step.example));
    if (visited.has(folder)) return;
    visited.add(folder);
    for (const [next, example] of links.get(folder) ?? []) visit(next, [...trail, { folder, example }]);
  }
  for (const folder of links.keys()) visit(folder, []);
  return circles;
}

/** Each breach of the layout in `sources`, a map from a file's path to its text. A folder and its subfolder count as two folders. */
export function importFaults(sources) {
  const faults = [];
  const links = new Map();
  for (const [file, text] of sources) {
    const [tree, layer] = file.split('/');
    if (!LAYERS[tree].includes(layer)) faults.push(`${file} is in none of the folders listed for ${tree}.`);
    const folder = posix.dirname(file);
    if (!links.has(folder)) links.set(folder, new Map());
    for (const imported of importsOf(file, text)) {
      if (!mayImport(file, imported)) faults.push(`${file} may not import ${imported}.`);
      else if (posix.dirname(imported) !== folder)
        links.get(folder).set(posix.dirname(imported), `${file} imports ${imported}`);
    }
  }
  const circles = circlesIn(links).map((steps) => ['Folders import in a circle:', ...steps].join('\n  '));
  return [...faults, ...circles];
}
