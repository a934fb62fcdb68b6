// The browser's storage, which may be full or turned off. Even to name it can then throw an error.

export type Area = "localStorage" | "sessionStorage";

function attempt<T>(area: Area, use: (storage: Storage) => T, otherwise: T): T {
  try {
    return use(window[area]);
  } catch {
    return otherwise;
  }
}

export function read(area: Area, key: string): unknown {
  return attempt(area, (storage) => JSON.parse(storage.getItem(key) ?? "null"), null);
}

/** Says whether it worked. If not, the older value is gone too, so that it cannot pass for the newest. */
export function write(area: Area, key: string, value: unknown): boolean {
  remove(area, key);
  return attempt(area, (storage) => storage.setItem(key, JSON.stringify(value)) ?? true, false);
}

export function remove(area: Area, key: string): void {
  attempt(area, (storage) => storage.removeItem(key), undefined);
}

export function keys(area: Area, prefix: string): string[] {
  return attempt(area, (storage) => Object.keys(storage).filter((key) => key.startsWith(prefix)), []);
}
