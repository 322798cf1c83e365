import { baseName, isZip, openZip } from '../bytes/zip';
import { isOpenIntent } from '../openintent/recognise';

export function isEkahau(bytes: Uint8Array): boolean {
  const names = isZip(bytes) ? openZip(bytes).names.map(baseName) : [];
  if (names.includes('floorPlans.json')) return true;
  const has = (name: string): boolean => names.some((each) => each.toLowerCase() === name);
  // An OpenIntent document may have any name, "floorplans.json" included.
  return (
    (has('floorplans.json') || has('project.xml') || (has('project.json') && has('version'))) &&
    !isOpenIntent(bytes)
  );
}
