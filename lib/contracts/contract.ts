import type { z } from "zod";
import type { Config } from "../config/config";
import type { Resource } from "../resources/resource";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
export type HttpLine = `${Method} ${string}`;

/** What a schema may depend on. The resources are narrowed to what the document's reader may see. */
export interface Site {
  config: Config;
  resources: readonly Resource[];
  /** Only for a route that each resource has. */
  resource: Resource;
}

/** What an operation takes and gives, and where. */
export interface Contract {
  /** A subject and a verb, such as `drafts.publish`. */
  id: string;
  summary: string;
  description?: string;
  /** Its heading in the reference. The default is the resource, or else the id's subject. */
  tag?: string;
  /** Such as `POST events/:id/end`. If the path begins with `:resource`, each resource has a route of its own. */
  http?: HttpLine;
  /** The resources that it is offered for. The default is all. */
  resources?: (resource: Resource) => boolean;
  input?: z.ZodObject;
  /**
   * The inputs that are properties of the body, or the one that is the body. The rest are in the path or the query.
   * The default is all that are not in the path, and none for GET and DELETE.
   */
  body?: readonly string[] | string;
  /** The most that the body may have. The default is 1 MiB. */
  maxBytes?: number;
  /** The media types of a body that is a file. */
  takesFile?: readonly string[];
  /** Without one, nothing is given back, whatever `run` returns. */
  output?: z.ZodType;
  status?: 201;
  /** Describes the route several times, each with a value in place of a parameter. */
  cases?: (site: Site) => Partial<Contract>[];
}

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
