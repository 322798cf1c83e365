/** Well above real use. Past them, input is refused before it can exhaust time or memory. */
export const LIMITS = {
  coordinateM: 1e8,
  floors: 200,
  wallsPerFloor: 200_000,
  cells: 2000,
  areasPerFloor: 10_000,
  polygonCorners: 10_000,
  usersPerFloor: 2000,
  users: 20_000,
  readings: 200_000,
  mapPixels: 10e6,
  drops: 10_000,
  nameLength: 500,
  fileBytes: 256 * 2 ** 20,
  picturePixels: 150e6,
  pictureSidePx: 30_000,
} as const;
