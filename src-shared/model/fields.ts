import { z } from 'zod';
import { LIMITS } from './limits';

/** The kinds of value that the scenario's schemas are made of. */

/** Stops validation at the first error, for values that come in long lists. */
export const STOP = { abort: true };

export const id = z.string().min(1, STOP).max(LIMITS.nameLength, STOP);
export const name = z.string().max(LIMITS.nameLength);
export const coordinateSchema = z.number().min(-LIMITS.coordinateM, STOP).max(LIMITS.coordinateM, STOP);
export const point = z.tuple([coordinateSchema, coordinateSchema]);
export const polygon = z.array(point).min(3).max(LIMITS.polygonCorners);
export const heightM = z.number().min(0, STOP).max(500, STOP);
export const lossDb = z.number().min(0).max(1000);
export const decibels = z.number().min(-100).max(100);
export const powerDbm = z.number().min(-50).max(70);
export const antennas = z.int().min(1).max(8);
export const modulation = z.enum(['64qam', '256qam']);
export const rateMbps = z.number().min(0).max(10_000);
