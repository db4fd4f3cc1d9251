import { z } from "zod";
import { pagingInput } from "../../content/reads/paging";
import { operation } from "../../model/contracts/operation";
import { byId, DRY_RUN, file, pageOf, text } from "../../model/contracts/schemas";
import { idSchema, textSchema } from "../../model/resources/value-schemas";
import { createTerm, deleteTerm, listTerms, termItem, termValues, updateTerm } from "./edit-terms";
import { glossaryReport, importGlossary, MAX_GLOSSARY_BYTES } from "./glossary-csv";

const address = byId.extend({
  revision: idSchema.optional().describe("If the term has changed since, the answer is 409."),
});

export const glossaryOperations = [
  operation({
    id: "glossary.import",
    http: "POST translations/glossary/csv",
    summary: "Import terms from CSV",
    admin: true,
    input: z.object({ file, encoding: text.optional().describe("For a file that is not Unicode."), ...DRY_RUN }),
    body: "file",
    takesFile: ["text/csv"],
    maxBytes: MAX_GLOSSARY_BYTES,
    output: glossaryReport,
    run: async (context, input) => importGlossary(context, Buffer.from(await input.file.arrayBuffer()), input),
  }),
  operation({
    id: "glossary.list",
    http: "GET translations/glossary",
    summary: "List the glossary's terms",
    input: pagingInput.extend({ q: textSchema(200).optional() }),
    output: pageOf(termItem),
    run: listTerms,
  }),
  operation({
    id: "glossary.create",
    http: "POST translations/glossary",
    summary: "Add a term",
    admin: true,
    input: termValues,
    output: termItem,
    status: 201,
    run: createTerm,
  }),
  operation({
    id: "glossary.update",
    http: "PATCH translations/glossary/:id",
    summary: "Change a term",
    admin: true,
    input: address.extend(termValues.partial().shape),
    output: termItem,
    run: updateTerm,
  }),
  operation({
    id: "glossary.delete",
    http: "DELETE translations/glossary/:id",
    summary: "Delete a term",
    admin: true,
    input: address,
    run: deleteTerm,
  }),
];
