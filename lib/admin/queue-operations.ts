// What the translator's queue, and the aids beside a text, ask of the server.
import { z } from "zod";
import { aidsSchema, translationAids } from "../features/translation/aids";
import {
  contentTextSchema,
  messageTextSchema,
  saveContentText,
  saveMessageText,
} from "../features/translator-queue/save-text";
import { operation, resourceOperation } from "../model/contracts/operation";
import { text, view } from "../model/contracts/schemas";
import { queueView } from "./queue-view";

export const queueOperations = [
  operation({
    id: "translations.aids",
    summary: "Get the terms and the matches for some texts",
    onlyReads: true,
    input: aidsSchema,
    output: view,
    run: translationAids,
  }),
  operation({
    id: "queue.more",
    summary: "Get a locale's first open texts",
    onlyReads: true,
    input: z.object({ query: z.record(text, text), limit: z.int().min(1).max(1000) }),
    output: view,
    run: (context, { query, limit }) => queueView(context, query, limit),
  }),
  resourceOperation({
    id: "queue.saveContent",
    summary: "Save one text of a record as translated",
    refresh: false,
    input: contentTextSchema,
    output: view,
    run: saveContentText,
  }),
  operation({
    id: "queue.saveMessage",
    summary: "Save one message as translated",
    refresh: false,
    input: messageTextSchema,
    output: view,
    run: saveMessageText,
  }),
];
