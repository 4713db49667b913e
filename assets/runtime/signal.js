/**
 * An event that a module exports, so that it need not import those that listen.
 * @template {unknown[]} [Args=[]]
 */
export class Signal {
  /** @type {((...args: Args) => unknown)[]} */
  #listeners = [];

  /** @param {(...args: Args) => unknown} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** @param {Args} args */
  emit(...args) {
    for (const listener of this.#listeners) listener(...args);
  }
}
