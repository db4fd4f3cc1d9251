import { type MessageBackend, setIn } from "./backend";

/** Messages that last as long as the process: by locale, then by key. */
export function memoryBackend(initial: Record<string, Record<string, string>> = {}): Required<MessageBackend> {
  const catalogs = new Map(
    Object.entries(initial).map(([locale, messages]) => [locale, new Map(Object.entries(messages))]),
  );
  return {
    name: "memory",
    load: () => catalogs,
    save: (locale, key, value) => setIn(catalogs, locale, key, value),
    delete: (locale, key) => void catalogs.get(locale)?.delete(key),
  };
}
