/**
 * PyScript opens a database for its package cache even when told to keep none, and does not start
 * until that answers. Storage may be refused, and Safari's sometimes never answers, so the worker
 * is given a database that is always there and always empty.
 */
export function withoutPackageCache() {
  /** @param {unknown} result */
  const answered = (result) => {
    /** @type {{onsuccess?: (event: object) => void}} */
    const request = {};
    queueMicrotask(() => request.onsuccess?.({ target: { result } }));
    return request;
  };
  const store = { getAllKeys: () => answered([]), clear: () => answered(undefined) };
  const database = { transaction: () => ({ objectStore: () => store }), close() {} };
  Object.defineProperty(globalThis, "indexedDB", { value: { open: () => answered(database) } });
}
