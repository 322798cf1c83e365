export type FileKind = 'project' | 'scenario' | 'picture' | 'table' | 'building';

export const PROJECT_TYPE = '.cwproject';
export const PICTURE_TYPES = '.png,.jpg,.jpeg';
export const TABLE_TYPES = '.csv,.tsv,.txt,.xlsx,.xls';
export const BUILDING_TYPES = '.dxf,.dwg,.pdf,.svg,.svgz,.ifc,.ifczip,.esx,.zip,.json';

/** Which reader a file goes to. That reader then looks at the content, and says so if it is something else. */
export function fileKind({ name, bytes }: { name: string; bytes: Uint8Array }): FileKind {
  const ending = name.slice(name.lastIndexOf('.')).toLowerCase();
  if (ending === PROJECT_TYPE) return 'project';
  if (PICTURE_TYPES.split(',').includes(ending)) return 'picture';
  if (TABLE_TYPES.split(',').includes(ending)) return 'table';
  if (ending !== '.json') return ending === '.cellwright' ? 'scenario' : 'building';
  // Zero bytes are dropped so that UTF-16 reads too.
  const text = new TextDecoder('latin1').decode(bytes).replaceAll('\0', '');
  return !text.includes('"cellwright-') && /"(openintent_version|floorplans|attenuation_area)"/.test(text)
    ? 'building'
    : 'scenario';
}
