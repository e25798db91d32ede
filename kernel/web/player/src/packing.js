const VERSION = 1;

/** @typedef {{ version: number, parts: unknown[] }} Packed */

/**
 * Each distinct value is stored once. A list or an object holds the indexes of earlier parts, and the last
 * part is the whole.
 * @param {Packed} packed
 * @returns {any}
 */
export function unpack({ version, parts }) {
  if (version !== VERSION) {
    throw new Error(`This player can't read a recording of version ${version}.`);
  }
  /** @type {unknown[]} */
  const values = [];
  for (const part of parts) {
    if (Array.isArray(part)) {
      values.push(part.map(index => values[index]));
    } else if (part && typeof part === 'object') {
      values.push(Object.fromEntries(Object.entries(part).map(([key, index]) => [key, values[index]])));
    } else {
      values.push(part);
    }
  }
  return values.at(-1);
}
