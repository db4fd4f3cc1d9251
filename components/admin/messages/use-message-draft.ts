import { useState } from "react";
import { messageProblem, unusedPlaceholders } from "@/lib/messages/check-message";
import { hasIncludes } from "@/lib/messages/format/includes";
import type { MessageLine } from "@/lib/messages/workbench/lines";
import { boxesOf, formFor, type MessageForm, toForm, toIcu } from "@/lib/messages/workbench/message-form";
import { useErrorText, useText } from "../../ui/use-text";

export interface MessageDraft {
  /** ICU. It is the stored text, to the letter, until something is typed. */
  text: string;
  /** Missing while the ICU itself is edited. */
  form: MessageForm | undefined;
  fitsInBoxes: boolean;
  problem: string | undefined;
  unused: string[];
  setForm: (form: MessageForm) => void;
  setIcu: (text: string) => void;
  /** Takes over a whole text, in boxes if it fits into them. */
  replace: (text: string) => void;
}

function boxed({ locale, source }: MessageLine, text: string): MessageForm | undefined {
  const form = toForm(text);
  const sourceForm = toForm(source);
  if (form === undefined || (!text && sourceForm === undefined)) return undefined;
  return formFor(locale, sourceForm ?? "", form);
}

/** A form for an exact number may say nothing on purpose. Any other was forgotten. */
const hasGap = (form: MessageForm): boolean =>
  boxesOf(form).some(
    ({ text, path }) =>
      !text.trim() && path.at(-1)?.choice.type !== "select" && !path.some(({ option }) => option.startsWith("=")),
  );

/** What a translator has typed for a message, and what is wrong with it so far. */
export function useMessageDraft(line: MessageLine): MessageDraft {
  const t = useText();
  const errorText = useErrorText();
  const [{ text, form }, set] = useState(() => ({ text: line.value, form: boxed(line, line.value) }));
  // Only the server knows what an included message says.
  const isCheckable = text && !hasIncludes(text + line.contract);
  const problem = isCheckable ? messageProblem(text, line.contract) : undefined;
  const gap = text.trim() && form && toIcu(form) === text && hasGap(form) ? t("Fill in every form.") : undefined;
  return {
    text,
    form,
    fitsInBoxes: boxed(line, text) !== undefined,
    problem: problem ? errorText(problem) : gap,
    unused: isCheckable && !problem ? unusedPlaceholders(text, line.source) : [],
    setForm: (next) => set({ text: toIcu(next), form: next }),
    setIcu: (next) => set({ text: next, form: undefined }),
    replace: (next) => set({ text: next, form: boxed(line, next) }),
  };
}
