interface BuildingFormat {
  /** What the app and the command line call the format. Empty for a format that is recognised only to be refused. */
  names: readonly string[];
  /** The file endings, in lower case and with the dot. */
  endings: readonly string[];
}

/**
 * The formats that a building is imported from. File pickers, help texts and messages are all derived from this table.
 * The type checker requires a reader for each entry in src-main/formats/registry.ts, which the page cannot import.
 */
export const BUILDING_FORMATS = {
  dxf: { names: ['DXF'], endings: ['.dxf'] },
  dwg: { names: [], endings: ['.dwg'] },
  pdf: { names: ['PDF'], endings: ['.pdf'] },
  svg: { names: ['SVG'], endings: ['.svg', '.svgz'] },
  ifc: { names: ['IFC'], endings: ['.ifc', '.ifczip'] },
  ekahau: { names: ['Ekahau'], endings: ['.esx'] },
  openintent: { names: ['OpenIntent'], endings: ['.zip', '.json'] },
  picture: { names: ['PNG', 'JPEG'], endings: ['.png', '.jpg', '.jpeg'] },
} satisfies Record<string, BuildingFormat>;

export type ImportFormat = keyof typeof BUILDING_FORMATS;

const formats: BuildingFormat[] = Object.values(BUILDING_FORMATS);

/** The names as a phrase, such as "DXF, PDF or SVG". */
export const BUILDING_FORMAT_NAMES = formats
  .flatMap(({ names }) => names)
  .join(', ')
  .replace(/, ([^,]*)$/, ' or $1');

// Lists of endings are joined by commas, as the `accept` attribute of a file input takes them.
export const SCENARIO_ENDING = '.cellwright';
export const PROJECT_ENDING = '.cwproject';
export const TABLE_ENDINGS = '.csv,.tsv,.txt,.xlsx,.xls';
export const BUILDING_ENDINGS = formats.flatMap(({ endings }) => endings).join();
export const READABLE_ENDINGS = [SCENARIO_ENDING, PROJECT_ENDING, BUILDING_ENDINGS, TABLE_ENDINGS].join();

/** The ending of a file's name, in lower case and with the dot. */
export function fileEnding(name: string): string {
  return name.slice(name.lastIndexOf('.')).toLowerCase();
}

type FileKind = 'project' | 'scenario' | 'picture' | 'table' | 'building';

/** Chooses how a file is opened. The reader then checks the content, and reports a file that is something else. */
export function fileKind({ name, bytes }: { name: string; bytes: Uint8Array }): FileKind {
  const ending = fileEnding(name);
  if (ending === PROJECT_ENDING) return 'project';
  if (BUILDING_FORMATS.picture.endings.includes(ending)) return 'picture';
  if (TABLE_ENDINGS.split(',').includes(ending)) return 'table';
  if (ending !== '.json') return ending === SCENARIO_ENDING ? 'scenario' : 'building';
  // Scenarios and OpenIntent projects are both JSON. Zero bytes are dropped so that UTF-16 is searched too.
  const text = new TextDecoder('latin1').decode(bytes).replaceAll('\0', '');
  return !text.includes('"cellwright-') && /"(openintent_version|floorplans|attenuation_area)"/.test(text)
    ? 'building'
    : 'scenario';
}
