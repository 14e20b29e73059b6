/**
 * A value that listeners follow. A new listener is told the present value at once.
 * @template T
 * @param {T} value
 */
export function observable(value) {
  /** @type {Set<(value: T) => void>} */
  const listeners = new Set();
  return {
    get: () => value,
    /** @param {T} next */
    set(next) {
      value = next;
      for (const listener of listeners) listener(value);
    },
    /** @param {(value: T) => void} listener @returns {() => void} Stops the listening. */
    follow(listener) {
      listeners.add(listener);
      listener(value);
      return () => void listeners.delete(listener);
    },
  };
}
