import { z } from "zod";
import { wordingOf } from "../../model/access/wording";
import { operation, resourceOperation } from "../../model/contracts/operation";
import { byId, flag, isStored, rowAddress, text } from "../../model/contracts/schemas";
import { humanize } from "../../model/resources/field";
import { idSchema, textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { peopleAt } from "./mentions";
import { newPlace } from "./new-place";
import { getThread, listThreads, personSchema, threadSchema } from "./read-threads";
import { type Place, requireThread } from "./thread-rights";
import {
  deleteComment,
  editComment,
  readThread,
  replyTo,
  resolveThread,
  startThread,
  wordsSchema,
} from "./write-comments";

const placeAddress = rowAddress.extend({
  path: textSchema(500)
    .nullish()
    .describe(
      "A field such as `title`, a block such as `blocks.k3x9`, or `blocks.k3x9.heading`. Without one, the record.",
    ),
});
const people = z.array(personSchema.extend({ role: text.describe("The role's label.") }));

async function mentionable(context: Context, place: Place): Promise<z.output<typeof people>> {
  const { label } = wordingOf(context);
  const found = await peopleAt(context, place);
  return found.map(({ role, ...person }) => ({
    ...person,
    role: label(context.config.roles.get(role)?.label ?? humanize(role)),
  }));
}

// The form keeps its threads itself, and so needs no new page.
const SHARED = { admin: true, right: "read", refresh: false } as const;
// A host without a worker sends its mail after the writes that refresh.
const MAILING = { ...SHARED, refresh: true } as const;

export const commentOperations = [
  resourceOperation({
    ...SHARED,
    id: "records.listThreads",
    http: "GET :resource/:id/threads",
    summary: "List a record's comments",
    description: "The threads of all its versions and locales that the caller may see, the oldest first.",
    resources: isStored,
    input: byId.extend({ resolved: flag.optional().describe("Only the resolved ones, or only the open ones.") }),
    output: z.array(threadSchema),
    run: listThreads,
  }),
  resourceOperation({
    ...MAILING,
    id: "records.startThread",
    http: "POST :resource/:id/threads",
    summary: "Comment on a record, a field or a block",
    resources: isStored,
    input: placeAddress.extend(wordsSchema.shape),
    output: threadSchema,
    status: 201,
    run: startThread,
  }),
  resourceOperation({
    ...SHARED,
    id: "records.mentionable",
    http: "GET :resource/:id/mentionable",
    summary: "List who can be mentioned in a new thread",
    resources: isStored,
    input: placeAddress,
    output: people,
    run: async (context, resource, address) => mentionable(context, await newPlace(context, resource, address)),
  }),
  operation({
    ...SHARED,
    id: "comments.getThread",
    http: "GET threads/:id",
    summary: "Get a thread",
    input: byId,
    output: threadSchema,
    run: (context, { id }) => getThread(context, id),
  }),
  operation({
    ...SHARED,
    id: "comments.resolve",
    http: "PATCH threads/:id",
    summary: "Resolve or reopen a thread",
    input: byId.extend({ resolved: flag }),
    output: threadSchema,
    run: resolveThread,
  }),
  operation({
    ...SHARED,
    id: "comments.mentionable",
    http: "GET threads/:id/mentionable",
    summary: "List who can be mentioned in a thread",
    input: byId,
    output: people,
    run: async (context, { id }) => mentionable(context, await requireThread(context, id)),
  }),
  operation({
    ...MAILING,
    id: "comments.reply",
    http: "POST threads/:id/comments",
    summary: "Reply in a thread",
    description: "It opens a resolved thread again.",
    input: byId.extend(wordsSchema.shape),
    output: threadSchema,
    status: 201,
    run: replyTo,
  }),
  operation({
    ...MAILING,
    id: "comments.edit",
    http: "PATCH comments/:id",
    summary: "Edit one's own comment",
    description: "Without `mentions`, it keeps those that it has.",
    input: byId.extend(wordsSchema.shape),
    output: threadSchema,
    run: editComment,
  }),
  operation({
    ...SHARED,
    id: "comments.delete",
    http: "DELETE comments/:id",
    summary: "Delete one's own comment",
    description: "Gives what is left of the thread. 204 if it was the last comment, with which the thread goes.",
    input: byId,
    output: threadSchema.optional(),
    run: deleteComment,
  }),
  operation({
    ...SHARED,
    id: "comments.read",
    summary: "Mark one's mentions in a thread as read",
    input: byId.extend({ upTo: idSchema.optional() }),
    run: readThread,
  }),
];
