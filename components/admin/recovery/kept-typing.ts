// Unsaved typing, in the browser's storage. That may be full or blocked, and may hold anything.

const PREFIX = "almanac.typing ";
const KEPT_MS = 14 * 86_400_000;
const DATE = "almanac.date";

export type Kept<Data> = Data & { typedAt: number };

/** Those that a form in this tab is writing. */
export const keysInUse = new Set<string>();

/** Each begins with its user, so nobody is offered another's typing. */
export const typingKey = (userId: string, ...parts: (string | number)[]): string =>
  `${PREFIX}${[userId, ...parts].join(" ")} `;

function tried<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const keysUnder = (prefix: string): string[] =>
  (tried(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(prefix));

function markDates(this: Record<string, unknown>, name: string, value: unknown): unknown {
  return this[name] instanceof Date ? { [DATE]: value } : value;
}

const reviveDates = (_name: string, value: unknown): unknown =>
  typeof value === "object" && value !== null && DATE in value ? new Date(String(value[DATE])) : value;

/** `undefined` also for what is too old or cannot be read. */
export function keptTyping<Data>(key: string): Kept<Partial<Data>> | undefined {
  const kept = tried(() => JSON.parse(localStorage.getItem(key) ?? "", reviveDates) as Kept<Partial<Data>> | null);
  return typeof kept?.typedAt === "number" && Date.now() - kept.typedAt < KEPT_MS ? kept : undefined;
}

export const forgetTyping = (key: string): void => tried(() => localStorage.removeItem(key));

/** Everybody's: whoever left it may never come back to this browser. */
export function forgetOldTyping(): void {
  for (const key of keysUnder(PREFIX)) if (!keptTyping(key)) forgetTyping(key);
}

/** Says whether it is kept. No other typing is given up to make room. */
export function keepTyping(key: string, data: object): boolean {
  const text = JSON.stringify({ typedAt: Date.now(), ...data }, markDates);
  return tried(() => (localStorage.setItem(key, text), true)) ?? false;
}

export const hasTypingElsewhere = (userId: string): boolean =>
  keysUnder(typingKey(userId)).some((key) => !keysInUse.has(key) && keptTyping(key));

export function forgetAllTyping(userId: string): void {
  for (const key of keysUnder(typingKey(userId))) forgetTyping(key);
}
