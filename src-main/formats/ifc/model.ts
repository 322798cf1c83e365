import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import type { FlatMesh, IfcAPI } from 'web-ifc';
import { InputError } from '@shared/base/errors';
import type { Point } from '@shared/geometry/point';
import type { Triangle } from '../../walls/solid/solid';
import { isRecord } from '../bytes/json';

// This is the only file that calls web-ifc.

/** With this many segments to a circle, a curved wall deviates by only millimetres. */
const CIRCLE_SEGMENTS = 48;

/** The type code that web-ifc gives a reference to another line. */
const REFERENCE = 5;
const [TIMEOUT_MS, TIMEOUT_MS_PER_MB] = [30_000, 3000];

/** One line of the file. Every getter tolerates the values that a damaged file may hold. */
export class Entity {
  constructor(
    private readonly model: Model,
    readonly id: number,
    private readonly fields: Record<string, unknown>,
  ) {}

  private value(key: string): unknown {
    const field = this.fields[key];
    return isRecord(field) ? field.value : field;
  }

  text(key: string): string {
    const value = this.value(key);
    return typeof value === 'string' ? value.trim() : '';
  }

  number(key: string): number | undefined {
    const value = this.value(key);
    return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
  }

  ids(key: string): number[] {
    const references = [this.fields[key]].flat().filter(isRecord);
    return references.flatMap(({ type, value }) =>
      type === REFERENCE && typeof value === 'number' ? value : [],
    );
  }

  /** The entities that the fields with these names refer to. */
  linked(...keys: string[]): Entity[] {
    return keys.flatMap((key) => this.ids(key)).flatMap((id) => this.model.entity(id) ?? []);
  }
}

export class Model {
  private readonly entities = new Map<number, Entity | null>();

  constructor(
    private readonly api: IfcAPI,
    private readonly handle: number,
  ) {}

  /** The ids of all entities of this type and its subtypes. */
  ids(type: string): number[] {
    const code = this.api.GetTypeCodeFromName(type.toUpperCase());
    return [...this.api.GetLineIDsWithType(this.handle, code, true)];
  }

  all(type: string): Entity[] {
    return this.ids(type).flatMap((id) => this.entity(id) ?? []);
  }

  /** Null if the entity's line is missing or malformed. */
  entity(id: number): Entity | null {
    if (!this.entities.has(id)) {
      let fields: unknown;
      try {
        fields = this.api.GetLine(this.handle, id);
      } catch (error) {
        if (!(error instanceof TypeError)) throw error;
      }
      this.entities.set(id, isRecord(fields) ? new Entity(this, id, fields) : null);
    }
    return this.entities.get(id) ?? null;
  }

  remove(id: number): void {
    this.api.DeleteLine(this.handle, id);
  }

  /** How high an object's own origin lies in the world, in the file's unit. */
  levelOf(object: Entity): number | undefined {
    const [placement] = object.linked('ObjectPlacement');
    const level = placement && this.api.GetWorldTransformMatrix(this.handle, placement.id)[14];
    return Number.isFinite(level) ? level : undefined;
  }

  /** An element's surface, in the file's unit. */
  triangles(id: number): Triangle[] {
    let triangles: Triangle[] = [];
    // Streaming frees the engine's copy of each mesh.
    this.api.StreamMeshes(this.handle, [id], (mesh) => (triangles = this.trianglesOf(mesh)), false);
    return triangles;
  }

  private trianglesOf({ geometries }: FlatMesh): Triangle[] {
    const { api, handle } = this;
    const triangles: Triangle[] = [];
    for (let part = 0; part < geometries.size(); part++) {
      const { geometryExpressID, flatTransformation: m } = geometries.get(part);
      const geometry = api.GetGeometry(handle, geometryExpressID);
      const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
      geometry.delete();
      const world = (index: number, axis: number): number =>
        m[axis] * vertices[6 * index] +
        m[4 + axis] * vertices[6 * index + 1] +
        m[8 + axis] * vertices[6 * index + 2] +
        m[12 + axis];
      for (let i = 0; i + 2 < indices.length; i += 3) {
        // web-ifc turns the model so that y is up: the file's (x, y, z) arrives as (x, z, -y).
        const own = [indices[i], indices[i + 1], indices[i + 2]];
        const [a, b, c] = own.map((index): Point => [world(index, 0), -world(index, 2)]);
        const levels = own.map((index) => world(index, 1));
        triangles.push({ corners: [a, b, c], bottom: Math.min(...levels), top: Math.max(...levels) });
      }
    }
    return triangles;
  }
}

/** Each file gets a new instance of web-ifc, because a damaged file can corrupt the engine's memory. */
async function startEngine(): Promise<IfcAPI> {
  const { IfcAPI, LogLevel } = await import('web-ifc');
  const { default: dataUrl } = await import('web-ifc/web-ifc-node.wasm?url&inline');
  // In Node, web-ifc takes its engine only from a file, and a bundled worker has none beside it.
  const folder = mkdtempSync(join(tmpdir(), 'cellwright-'));
  try {
    const path = join(folder, 'web-ifc.wasm');
    writeFileSync(path, Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));
    const api = new IfcAPI();
    await api.Init(() => path, true);
    api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
    return api;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Opens the model for as long as `read` takes. */
export async function withModel<T>(bytes: Uint8Array, read: (model: Model) => T): Promise<T> {
  const api = await startEngine();
  const work = (): T => {
    const handle = api.OpenModel(bytes, { CIRCLE_SEGMENTS });
    if (handle < 0)
      throw new InputError('the model is damaged, or its schema is not IFC2X3, IFC4 or IFC4X3.');
    return read(new Model(api, handle));
  };
  const timeout = Math.ceil(TIMEOUT_MS + (TIMEOUT_MS_PER_MB * bytes.length) / 2 ** 20);
  try {
    // Only a script's timeout can stop an endless loop inside WebAssembly.
    return runInNewContext('work()', { work }, { timeout }) as T;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause =
      isRecord(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
        ? `reading its geometry did not end within ${Math.round(timeout / 1000)} s`
        : 'its geometry cannot be read';
    throw new InputError(`the model is damaged or too complex: ${cause}. Export it again.`, { cause: error });
  }
}
