// The large values that this browser holds, by name. See pages/runtime/pieces.py.
(() => {
  let held = new Map();

  const mapped = (value, change) =>
    Array.isArray(value)
      ? value.map(change)
      : Object.fromEntries(Object.entries(value).map(([name, part]) => [name, change(part)]));

  function walk(value, atPiece) {
    if (value === null || typeof value !== "object") return value;
    return value.piece ? atPiece(value.piece) : mapped(value, (part) => walk(part, atPiece));
  }

  const pieces = {
    // Forgets all that is not in use, and names the rest.
    keep(inUse) {
      const kept = new Map();
      walk(inUse, (name) => kept.set(name, held.get(name)));
      held = kept;
      return [...held.keys()];
    },
    add: (byName) => Object.entries(byName).forEach(([name, value]) => held.set(name, value)),
    unpack: (packed) => walk(packed, (name) => held.get(name)),
  };

  window.gradeline = { ...window.gradeline, pieces };
})();
