import type { QueueItem } from "../../../lib/admin/queue-view";
import type { Fate } from "../../../lib/features/translator-queue/save-text";

export interface Line {
  item: QueueItem;
  /** What is in its box. It stays there while other texts are open. */
  value: string;
  /** The stored text that the translator knows of. */
  known: string;
  /** Someone else has saved `known`, and the translator has been shown it. */
  isContested?: boolean;
  /** Its box began with typing that the browser had kept. */
  isRecovered?: boolean;
  saved?: Fate;
  refusal?: string | undefined;
}

export type Typing = Pick<Line, "value" | "known" | "isContested">;

export const lineOf = (item: QueueItem): Line => ({ item, value: item.value, known: item.previous });

export const hasEdits = ({ item, value, known, saved }: Line): boolean => value !== (saved ? known : item.value);

/** Typing that began over another text than is stored is contested, so that the stored one is shown beside it. */
export function withTyping(line: Line, { value, known, isContested }: Partial<Typing> = {}): Line {
  if (typeof value !== "string" || value === line.value || value === line.known) return line;
  return { ...line, value, isRecovered: true, isContested: isContested === true || known !== line.known };
}
