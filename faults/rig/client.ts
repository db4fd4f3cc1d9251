/** What the scenarios read of a row, an event or a file. */
export interface Item {
  id: number;
  revision: number;
  version: string;
  locale: string;
  title: string;
  synopsis: string | null;
  url: string;
}

export interface Reply {
  /** `NO_ANSWER` if the connection broke or the answer took too long. */
  status: number;
  text: string;
  data: Item;
  ms: number;
}

export const NO_ANSWER = 0;
const TIMEOUT_MS = 60_000;

export const isOk = ({ status }: Reply): boolean => status >= 200 && status < 300;

/** Never throws. */
export async function ask(url: string, init: RequestInit = {}, timeoutMs = TIMEOUT_MS): Promise<Reply> {
  const start = performance.now();
  try {
    const response = await fetch(url, { ...init, redirect: "manual", signal: AbortSignal.timeout(timeoutMs) });
    const text = await response.text();
    const isJson = text && response.headers.get("content-type")?.includes("json");
    const { data } = (isJson ? JSON.parse(text) : {}) as { data: Item };
    return { status: response.status, text, data, ms: performance.now() - start };
  } catch (error) {
    return { status: NO_ANSWER, text: String(error), data: {} as Item, ms: performance.now() - start };
  }
}

/** Sends `"PATCH /books/1"` to the REST API. */
export type Api = (line: string, body?: object | Buffer) => Promise<Reply>;

export function apiOf({ url }: { url: string }, { authorization }: { authorization: string }): Api {
  return (line, body) => {
    const [method, path] = line.split(" ");
    const sent = Buffer.isBuffer(body) ? new Uint8Array(body) : JSON.stringify(body);
    return ask(`${url}/api/v1${path}`, { method, headers: { authorization }, body: sent });
  };
}

/** For a step that a scenario cannot do without. */
export async function must(sent: Promise<Reply>): Promise<Item> {
  const reply = await sent;
  if (isOk(reply)) return reply.data;
  throw new Error(`A request got ${reply.status}: ${reply.text}`);
}

export const rowPath = (id: number, version: string, locale: string): string =>
  `/books/${id}/versions/${version}?locale=${locale}`;
