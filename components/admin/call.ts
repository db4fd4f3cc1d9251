import type { ActionResult } from "@/lib/admin/action-result";
import type { adminOperations } from "@/lib/admin/operations";
import type { Operation } from "@/lib/model/types";
import type { forgotPasswordOperations } from "@/server/mail-operations";
import { performAction } from "@/server/perform";
import type { previewOperations } from "@/server/preview-operations";

type Offered<List extends readonly Operation[]> = Extract<List[number], { admin: true }>;
type Types<List extends readonly Operation[], Id> = NonNullable<Extract<Offered<List>, { id: Id }>["types"]>;
type Kept<Value> = Value extends (infer Item)[] ? readonly Item[] : Value;
type Sent<Input> = { [Name in keyof Input]: Kept<Input[Name]> };

export type Caller<List extends readonly Operation[]> = <Id extends Offered<List>["id"]>(
  id: Id,
  input: Sent<Types<List, Id>["input"]>,
) => Promise<ActionResult<Types<List, Id>["result"]>>;

let emergency: string | undefined;

/** Gives the calls that `work` begins at once a reason to go without approval. */
export function inEmergency<Result>(reason: string, work: () => Result): Result {
  emergency = reason;
  try {
    return work();
  } finally {
    emergency = undefined;
  }
}

const perform = (id: string, input: unknown): Promise<ActionResult<unknown>> =>
  emergency === undefined ? performAction(id, input) : performAction(id, input, emergency);

/** Calls the operations of a list, of which the browser needs only the type: `callerOf<typeof stockOperations>()`. */
export const callerOf = <List extends readonly Operation[]>(): Caller<List> => perform as Caller<List>;

export const call = callerOf<typeof adminOperations | typeof previewOperations | typeof forgotPasswordOperations>();
