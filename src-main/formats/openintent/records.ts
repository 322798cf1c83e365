import { z } from 'zod';
import { colour, lenient, number, positive, nonNegative, text, xy } from '../wifi-project/records';

// The fields that are read from OpenIntent's records.

const name = lenient(text);
const list = z.unknown().optional();
const unit = z
  .string()
  .transform((word) => word.trim().toLowerCase().replace('metres', 'meters'))
  .pipe(z.enum(['pixels', 'meters', 'feet']));
const coordinate = z.object({ coordinate_xyz: xy.extend({ z: nonNegative, unit }).nullish() });
const area = z.object({ coordinates: z.array(coordinate) });
const orientation = lenient(z.object({ rotation: lenient(number), tilt: lenient(number) }));

export const material = z.object({
  name,
  itu_material_type: name,
  rf_properties: lenient(z.object({ attenuation_flat: nonNegative, attenuation_per_m: nonNegative })),
  thickness_m: positive,
  bottom_height: nonNegative,
  top_height: positive,
  display_color: colour,
});

export const floorplan = z.object({
  name,
  project_name: name,
  floor_id: name,
  map_uri: lenient(z.string()),
  rotation: lenient(number),
  dimensions: z.array(z.object({ width: positive, length: positive, height: positive, unit })).nullish(),
  wall_segments: list,
  attenuation_areas: list,
  attenuation_area: list,
  coverage_areas: list,
  holes_in_floor: list,
  reference_markers: list,
  closets: list,
});

export const wall = z.object({
  wall_type: name,
  start_point: xy,
  end_point: xy,
  display_color: colour,
  thickness: positive,
  height: positive,
  bottom_height: nonNegative,
});

export const attenuationArea = z.object({
  area,
  area_material: lenient(z.union([material, text.transform((named) => material.parse({ name: named }))])),
});
export const coverageArea = z.object({ area, name, exclusion: lenient(z.boolean()) });
export const hole = z.object({ area, inverted: lenient(z.boolean()) });
export const marker = z.object({ name, coordinate, reference_text: name });

export const accessPoint = z.object({
  name,
  floorplan_name: name,
  coordinates: z.array(coordinate).nullish(),
  orientation,
  antennas: lenient(z.array(z.object({ orientation }))),
  dot11_radios: lenient(
    z.array(z.object({ band: name, transmit_power: lenient(number.pipe(z.number().min(-50).max(70))) })),
  ),
});

export type Unit = z.output<typeof unit>;
export type Coordinate = z.output<typeof coordinate>;
export type Material = z.output<typeof material>;
export type Floorplan = z.output<typeof floorplan>;
export type Wall = z.output<typeof wall>;
