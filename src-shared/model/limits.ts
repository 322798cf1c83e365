const MB = 2 ** 20;

/** These limits are well above real use. Larger input is refused before it can exhaust time or memory; see docs/reference/limits.md. */
export const LIMITS = {
  fileBytes: 256 * MB,
  unzippedBytes: 512 * MB,
  zipEntries: 20_000,
  jsonDepth: 100,
  jsonValues: 25e6,
  jsonObjects: 3e6,
  tableRows: 1_048_576,
  tableFields: 12e6,
  sheetFields: 20e6,
  workbookTags: 20e6,
  antennaFileBytes: 4 * MB,

  picturePixels: 150e6,
  pictureSidePx: 30_000,
  pngBytes: 600 * MB,
  jpegScans: 200,

  blockDepth: 32,
  drawingEntities: 1.5e6,
  drawingPoints: 8e6,
  dxfRecords: 2.5e6,
  dxfTags: 20e6,
  svgDepth: 200,
  svgElements: 600_000,
  svgPathLength: 10e6,
  ifcTriangles: 3e6,
  /** These two stop what no count foresees, such as an encrypted PDF stream. The memory is that of the whole process. */
  importMinutes: 5,
  importMemoryBytes: 3072 * MB,

  coordinateM: 1e8,
  nameLength: 500,
  floors: 200,
  wallsPerFloor: 200_000,
  walls: 1e6,
  cells: 2000,
  /** The sub-bands of one carrier. */
  subbands: 16,
  areasPerFloor: 10_000,
  polygonCorners: 10_000,
  readings: 200_000,

  usersPerFloor: 2000,
  users: 20_000,
  drops: 10_000,
  /** The slot-level check on one drop: its slots, the complex entries of its moving channels, and the files that it expects. */
  slots: 100_000,
  movingChannelEntries: 3e6,
  filesPerDrop: 200_000,
  channelEntries: 100e6,
  mapPixels: 10e6,
  cellPixels: 400e6,
  predictedLinks: 10e6,
} as const;
