import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode } from "../../base/errors/error-code";

export type RemoteSite = <Data>(method: string, path: string, body?: object) => Promise<Data>;

const TIMEOUT_MS = 120_000;

/** Calls a running site's REST API, and gives an answer's `data`. */
export function remoteSite(url: string, token: string): RemoteSite {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw new AlmanacError("invalid", `"${url}" is not an address such as https://example.com.`);
  if (!/^[\x21-\x7E]+$/.test(token)) throw new AlmanacError("invalid", "The token holds characters that no token has.");
  return async <Data>(method: string, path: string, body?: object): Promise<Data> => {
    const response = await fetch(`${url.replace(/\/+$/, "")}/api/v1/${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: body && JSON.stringify(body),
      // The token goes to the address that was given, and nowhere else.
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch((error: Error) => {
      throw new AlmanacError("unavailable", `Cannot reach ${url}: ${errorCode(error) ?? error.message}.`);
    });
    const answer = (await response.json().catch(() => undefined)) as { data?: Data; detail?: string } | undefined;
    if (response.status === 204 || (response.ok && answer?.data)) return answer?.data as Data;
    const moved = response.headers.get("location");
    const detail = answer?.detail ?? (moved ? `It has moved to ${moved}.` : "Is it an Almanac site?");
    throw new AlmanacError("unavailable", `${url} answered ${response.status}. ${detail}`);
  };
}
