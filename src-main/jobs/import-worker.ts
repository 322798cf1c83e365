import type { FileBytes } from '@shared/api';
import { naming } from '@shared/errors';
import type { ImportOptions, ImportPreview, ParsedBuilding } from '@shared/importing/preview';
import { parseBuilding } from '../importers/building';
import { decodePicture, type Raster } from '../importers/pictures/decode';
import { detectWalls, type DetectedWall, type DetectionOptions } from '../importers/wall-detection/detect';
import { serveTasks } from './task-table';

/** The file and the picture last read, since a planner tries one set of options after another on them. */
let lastFile: { importId: string; parsed: ParsedBuilding } | undefined;
let lastPicture: { imageId: string; raster: Raster } | undefined;

const tasks = {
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
      // The old one goes first, so that the two never need room together.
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

export type ImportTasks = typeof tasks;
export default serveTasks(tasks);
