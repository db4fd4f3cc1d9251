import type { ImportReport } from "../../../features/messages/transfer/import-messages";
import type { ImportLine } from "../../../features/messages/transfer/plan-import";
import { describePlace } from "./output";

const name = ({ locale, key }: ImportLine): string => `${locale} ${JSON.stringify(key)}`;
const change = ({ current, text }: ImportLine): string => `${JSON.stringify(current)} → ${JSON.stringify(text)}`;

export function printReport(
  file: string,
  { added, changed, conflicts, refused, unchanged, notes }: ImportReport,
): void {
  for (const note of notes) console.error(describePlace({ ...note, file }, note.message));
  for (const line of added) console.log(`add       ${name(line)}: ${JSON.stringify(line.text)}`);
  for (const line of changed) console.log(`change    ${name(line)}: ${change(line)}`);
  for (const line of conflicts) console.log(`conflict  ${name(line)}, edited by ${line.editedBy}: ${change(line)}`);
  for (const line of refused)
    console.log(`leave out ${name(line)}${line.line ? `, line ${line.line}` : ""}: ${line.reason}`);
  console.log(
    `${added.length} to add, ${changed.length} to change, ${conflicts.length} in conflict, ${refused.length} left out, ${unchanged} the same.`,
  );
}
