import type { Method } from "./http-line";
import type { JsonSchema, Schemas } from "./json-schema";

/** What one method of one route takes and gives. Its errors and its caching follow from this and from its handler. */
export interface Description {
  /** The `operationId`, by which generated clients name it. */
  id: string;
  summary: string;
  description?: string;
  /** The heading that it stands under. */
  tag?: string;
  /** The default is that it does, unless its handler is a `publicRead`. */
  needsToken?: boolean;
  /** The pattern's parameters. One that is left out is text. */
  path?: Schemas;
  query?: Schemas;
  requiredQuery?: Schemas;
  /** JSON. */
  body?: JsonSchema;
  isBodyOptional?: boolean;
  /** The media types of a body that is a file. */
  takesFile?: readonly string[];
  /** By status: the schema of the JSON, or `null` for no body. */
  answers: Record<number, JsonSchema | null>;
  /** The media types of a 200 that is a file. */
  givesFile?: readonly string[];
}

/** Keyed like `Routes`. A pattern may name a value in place of a parameter, to describe that case by itself. */
export type Descriptions = Record<string, Partial<Record<Method, Description>>>;
