import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { Page } from "../../content/reads/paging";
import { noSuchRecord } from "../../content/reads/record-rows";
import { placesOf } from "../../model/contracts/contract";
import { perform } from "../../model/contracts/operation";
import { itemsOfPage } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Call, Handler, Operation, Resource } from "../../model/types";
import { parseId, pickValues, type Values } from "../../schema/row";
import { coreOf, fromText, queryReader } from "./query-parameters";
import { readBody, readBytes } from "./read-body";
import { item, list, noContent } from "./responses";
import { authenticated } from "./route";

export const nothingAt = (pathname: string): AlmanacError =>
  new AlmanacError("not-found", say("There is nothing at {pathname}.", { pathname }));

/** Gathers an operation's input from the path, the query and the body, and wraps its result. */
export function operationHandler(operation: Operation, own?: Resource): Handler {
  const { input, body: whole, maxBytes: limit, takesFile, output, status } = operation;
  const { path, query, body } = placesOf(operation);
  const fromQuery = queryReader(input, query);
  const optional = body.every((name) => input.shape[name].safeParse(undefined).success);
  const isPage = itemsOfPage(output) !== undefined;

  /** What could not be an id names nothing, which is no invalid input. */
  function fromPath({ params, request }: Call, name: string): unknown {
    const [schema, text = ""] = [coreOf(input.shape[name]), params[name]];
    if (schema !== idSchema) return fromText(schema, text);
    const id = parseId(text);
    if (id) return id;
    throw own ? noSuchRecord(own, text) : nothingAt(new URL(request.url).pathname);
  }

  async function fromBody(request: Request): Promise<Values> {
    if (body.length === 0) return {};
    if (typeof whole !== "string") return pickValues(await readBody(request, { optional, limit }), body);
    const sent = takesFile
      ? new Blob([new Uint8Array(await readBytes(request, limit))])
      : await readBody(request, { optional, limit });
    return { [whole]: sent };
  }

  return async (call) => {
    const result = await perform(operation, authenticated(call), own?.name ?? call.params.resource, async () => ({
      ...Object.fromEntries(path.map((name) => [name, fromPath(call, name)])),
      ...(await fromBody(call.request)),
      ...fromQuery(call.query),
    }));
    if (result === undefined) return noContent();
    return isPage ? list(result as Page<unknown>) : item(result, status);
  };
}
