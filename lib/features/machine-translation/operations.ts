import { operation, resourceOperation } from "../../model/contracts/operation";
import { byId, view } from "../../model/contracts/schemas";
import { translationEngines } from "./engines/choose-engine";
import { estimateOf, planTranslation, scopeSchema } from "./plan-translation";
import { cancelRun, resumeRun, startRun, startSchema } from "./runs/manage-runs";
import { getRun, leftTexts } from "./runs/read-runs";
import { reviewRun } from "./runs/review-run";
import { fieldSchema, messageSchema, suggestForField, suggestForMessage } from "./suggest";

export const machineTranslationOperations = [
  resourceOperation({
    id: "machine.suggest",
    summary: "Have an engine suggest a field's text",
    onlyReads: true,
    input: fieldSchema,
    output: view,
    run: suggestForField,
  }),
  operation({
    id: "machine.suggestMessage",
    summary: "Have an engine suggest a message's text",
    right: "edit-messages",
    onlyReads: true,
    input: messageSchema,
    output: view,
    run: suggestForMessage,
  }),
  operation({
    id: "machine.estimate",
    summary: "Count what a run would translate",
    onlyReads: true,
    input: scopeSchema,
    output: view,
    run: async (context, input) => ({
      ...estimateOf(await planTranslation(context, input)),
      engines: translationEngines(context).map(({ name }) => name),
    }),
  }),
  operation({
    id: "machine.start",
    summary: "Start a run",
    refresh: false,
    input: startSchema,
    output: view,
    run: startRun,
  }),
  operation({
    id: "machine.get",
    summary: "Get a run's progress",
    onlyReads: true,
    input: byId,
    output: view,
    run: (context, { id }) => getRun(context, id),
  }),
  operation({
    id: "machine.leftTexts",
    summary: "List the texts that a run has left to people",
    onlyReads: true,
    input: byId,
    output: view,
    run: (context, { id }) => leftTexts(context, id),
  }),
  operation({
    id: "machine.cancel",
    summary: "Cancel a run",
    input: byId,
    output: view,
    run: (context, { id }) => cancelRun(context, id),
  }),
  operation({
    id: "machine.resume",
    summary: "Resume a run",
    input: byId,
    output: view,
    run: (context, { id }) => resumeRun(context, id),
  }),
  operation({
    id: "machine.review",
    summary: "Ask for a review of what a run has stored",
    input: byId,
    output: view,
    run: (context, { id }) => reviewRun(context, id).then(() => getRun(context, id)),
  }),
];
