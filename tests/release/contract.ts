// What today's JSON owes to a release's: every field with its type, and the same identifiers, enumerations and stored data.
// Computed numbers, prose and the length of computed lists may change, and fields may be added.

/** Routes that give back only what was stored, so that every value in their replies must be equal. */
export const STORED_DATA_ROUTES =
  /^(preferences\.|images\.(add|get)$|comparisons\.(list|save)$|projects\.(createFromScenario|changeRunSettings)$|scenarios\.(get|save|duplicate|import)$)/;

/** Fields that hold an identifier, an enumeration or a value that the caller chose. */
const EXACT_FIELDS = new Set(
  `ok kind type state format reason measure over strategy strategies baseline setting algorithm order stepRule
  id runId runIds scenarioId scenarioIds projectId parentId server floor restored file files path project place
  note pinned outdated saved revision isOpen parts drops seed alpha added updated headers ignoredColumns`.split(
    /\s+/,
  ),
);
/** Nothing in these is exact: scenarios that were imported, fitted or placed, defaults, findings and labelled partial results. */
const COMPUTED_PARTS =
  /\.(scenario|floors|materials|cellTypes|runSettings|gaps|missedEdge|layout|glimpses)(\[\])?\./;
/** Lists of findings, which a correction may empty. */
const FINDINGS = /^.*\.(warnings|skipped|gaps)(?=\[\])/;
/** It is null until a run has a pace, which depends on the machine. */
const TIMED = /\.remainingMs$/;

const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value);

/** The values at each path, such as `$.points[].rsrpDbm`. The items of a list share one path. */
export function valuesByPath(value: unknown, path = '$', found = new Map<string, unknown[]>()) {
  if (!found.has(path)) found.set(path, []);
  found.get(path)!.push(value);
  if (Array.isArray(value)) for (const item of value) valuesByPath(item, `${path}[]`, found);
  else if (typeOf(value) === 'object')
    for (const [key, field] of Object.entries(value!)) valuesByPath(field, `${path}.${key}`, found);
  return found;
}

export function isExact(path: string, value: unknown) {
  const field = path.replaceAll('[]', '').split('.').at(-1)!;
  return typeof value !== 'object' && EXACT_FIELDS.has(field) && !COMPUTED_PARTS.test(path);
}

/** How `today` breaks the contract of a reply with computed values, one sentence for each breach. */
export function breaches(released: unknown, today: unknown): string[] {
  const todays = valuesByPath(today);
  const found = [...valuesByPath(released)].flatMap(([path, values]) => {
    const now = todays.get(path);
    const findings = FINDINGS.exec(path)?.[0];
    if (!now) return findings && !todays.has(`${findings}[]`) ? [] : `${path} is missing`;
    const types = new Set(now.map(typeOf));
    return values.flatMap((value) => {
      // A null tells only that the field is there.
      if (value === null || (TIMED.test(path) && types.has('null'))) return [];
      if (!types.has(typeOf(value)))
        return `${path} was a ${typeOf(value)}, and is ${[...types].join(' or ')}`;
      return isExact(path, value) && !now.includes(value)
        ? `${path} was ${JSON.stringify(value)}, and is ${JSON.stringify([...new Set(now)].join())}`
        : [];
    });
  });
  return [...new Set(found)];
}

/** How `today` differs from stored data. Only added fields are allowed. */
export function differences(stored: unknown, today: unknown, path = '$'): string[] {
  if (today === undefined) return [`${path} is missing`];
  if (typeOf(stored) !== typeOf(today)) return [`${path} was a ${typeOf(stored)}, and is ${typeOf(today)}`];
  if (stored === null || typeof stored !== 'object')
    return stored === today ? [] : [`${path} was ${JSON.stringify(stored)}, and is ${JSON.stringify(today)}`];
  if (Array.isArray(stored) && stored.length !== (today as unknown[]).length)
    return [`${path} had ${stored.length} items, and has ${(today as unknown[]).length}`];
  return Object.entries(stored).flatMap(([key, value]) => differences(value, today![key], `${path}.${key}`));
}
