import { naming } from '@shared/base/errors';
import type { ImportOptions, ImportPreview, ParsedBuilding } from '@shared/features/importing/preview';
import type { FileBytes } from '@shared/protocol/api';
import { decodePicture } from '../formats/pictures/decode';
import { parseBuilding } from '../formats/registry';
import { detectWalls, type DetectedWall, type DetectionOptions } from '../walls/raster/detect';
import type { Raster } from '../walls/raster/raster';
import { serveJobs } from './job-table';

/** The last file and picture stay parsed, since a planner tries one set of options after another on them. */
let lastFile: { importId: string; parsed: ParsedBuilding } | undefined;
let lastPicture: { imageId: string; raster: Raster } | undefined;

const jobs = {
  previewImport({
    importId,
    file,
    options,
  }: {
    importId: string;
    file: FileBytes;
    options: ImportOptions;
  }): Promise<ImportPreview> {
    return naming(file.name, async () => {
      // The old file is released first, so that the two are never in memory together.
      if (lastFile?.importId !== importId) lastFile = undefined;
      lastFile ??= { importId, parsed: await parseBuilding(file) };
      return lastFile.parsed.preview(options);
    });
  },

  detectWalls({
    imageId,
    bytes,
    options,
  }: {
    imageId: string;
    bytes: Uint8Array;
    options: DetectionOptions;
  }): DetectedWall[] {
    if (lastPicture?.imageId !== imageId) lastPicture = undefined;
    lastPicture ??= { imageId, raster: decodePicture(bytes) };
    return detectWalls(lastPicture.raster, options);
  },
};

export type ImportJobs = typeof jobs;
export default serveJobs(jobs);
