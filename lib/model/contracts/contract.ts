import type { Contract } from "../types";
import type { Method } from "./http-line";

export const isPerResource = ({ http = "GET " }: Contract): boolean => /^\w+ :resource(\/|$)/.test(http);

/** Which inputs travel where. */
export function placesOf({ http = "GET ", input, body: given }: Contract): {
  method: Method;
  pattern: string;
  path: string[];
  query: string[];
  body: readonly string[];
} {
  const [method, pattern] = http.split(" ") as [Method, string];
  const names = Object.keys(input?.shape ?? {});
  const path = names.filter((name) => pattern.split("/").includes(`:${name}`));
  const rest = names.filter((name) => !path.includes(name));
  const body = given === undefined ? (method === "GET" || method === "DELETE" ? [] : rest) : [given].flat();
  return { method, pattern, path, query: rest.filter((name) => !body.includes(name)), body };
}
