// The large values that this browser holds, by name. See pages/runtime/pieces.py.

/** @type {Map<string, unknown>} */
let pieces = new Map();

/** @param {Record<string, unknown>} byName */
export function addPieces(byName) {
  for (const [name, value] of Object.entries(byName)) pieces.set(name, value);
}

/** Forgets all other pieces than those in use, and returns the names of these. @param {unknown} inUse */
export function keepPieces(inUse) {
  /** @type {typeof pieces} */
  const kept = new Map();
  replacePieces(inUse, (name) => kept.set(name, pieces.get(name)));
  pieces = kept;
  return [...pieces.keys()];
}

/** @template Value @param {Packed<Value>} packed */
export function unpack(packed) {
  return /** @type {Value} */ (replacePieces(packed, (name) => pieces.get(name)));
}

/** @param {unknown} value @param {(name: string) => unknown} replace @returns {unknown} */
function replacePieces(value, replace) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => replacePieces(item, replace));
  if ("piece" in value) return replace(String(value.piece));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, replacePieces(item, replace)]));
}
