import type { CellList } from '@shared/features/importing/cell-list';
import type { ImportOptions, ImportPreview } from '@shared/features/importing/preview';
import type { FileBytes } from '@shared/protocol/api';
import { guardImport } from './import-guard';
import type { Pool } from './pool';

export function previewImport(
  pool: Pool,
  importId: string,
  file: FileBytes,
  options: ImportOptions,
  abort = new AbortController(),
): Promise<ImportPreview> {
  return guardImport(file.name, (signal) =>
    pool.imports(
      'previewImport',
      { importId, file, options },
      { signal: AbortSignal.any([signal, abort.signal]) },
    ),
  );
}

export function readCellList(pool: Pool, file: FileBytes): Promise<CellList> {
  return guardImport(file.name, (signal) => pool.documents('readCellList', file, { signal }));
}

export function imagesOf({ images }: ImportPreview): Map<string, Uint8Array> {
  return new Map(images.map(({ id, bytes }) => [id, bytes]));
}
