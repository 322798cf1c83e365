import { z } from 'zod';
import { colour, lenient, number, positive, nonNegative, text, xy } from '../wifi-project/records';

// The fields that are read from each list in an .esx file. Versions of Ekahau differ in which fields are present.

const id = text;
const name = lenient(text);
const location = z.object({ floorPlanId: id, coord: xy });

export const floorPlan = z.object({
  id,
  name,
  width: positive,
  height: positive,
  metersPerUnit: positive,
  imageId: lenient(id),
  /** A rendering of the plan, where `imageId` is a vector drawing. */
  bitmapImageId: lenient(id),
  cropMinX: nonNegative,
  cropMinY: nonNegative,
  cropMaxX: positive,
  cropMaxY: positive,
});

export const buildingFloor = z.object({
  floorPlanId: id,
  buildingId: lenient(id),
  floorTypeId: lenient(id),
  floorNumber: lenient(number),
  height: positive,
  thickness: positive,
});

/** Wall types, attenuation area types and floor types share these fields. */
export const materialType = z.object({
  id,
  name,
  color: colour,
  thickness: positive,
  totalAttenuation: nonNegative,
  attenuationFactor: nonNegative,
  attenuationPerMeter: nonNegative,
  propagationProperties: lenient(z.array(z.object({ band: name, attenuationFactor: nonNegative }))),
  lowerEdge: nonNegative,
  upperEdge: positive,
});

export const wallPoint = z.object({ id, location });

export const wallSegment = z.object({
  point1Id: lenient(id),
  point2Id: lenient(id),
  wallPoints: lenient(z.array(id)),
  wallTypeId: lenient(id),
});

export const area = z.object({
  floorPlanId: id,
  name,
  area: z.array(xy),
  attenuationAreaTypeId: lenient(id),
});
export const accessPoint = z.object({
  id: lenient(id),
  name,
  mine: lenient(z.boolean()),
  location: lenient(location),
});

export const radio = z.object({
  accessPointId: id,
  radioTechnology: name,
  enabled: lenient(z.boolean()),
  antennaHeight: nonNegative,
  antennaDirection: lenient(number),
  antennaTilt: lenient(number),
});

export const referencePoint = z.object({ projections: z.array(location) });
export const note = z.object({ id, text: lenient(z.string()) });
export const pictureNote = z.object({ location, noteIds: z.array(id) });

export type MaterialType = z.output<typeof materialType>;
