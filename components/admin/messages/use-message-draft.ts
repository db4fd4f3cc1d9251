import { useState } from "react";
import type { MessageLine } from "@/lib/features/messages/workbench/lines";
import { boxesOf, formFor, type MessageForm, toForm, toIcu } from "@/lib/features/messages/workbench/message-form";
import { apostropheProblem } from "@/lib/formats/messages/apostrophes";
import { hasTags, messageProblem, unusedPlaceholders } from "@/lib/formats/messages/check-message";
import { hasIncludes } from "@/lib/formats/messages/format/includes";
import { type Text, useErrorText, useText } from "../../ui/use-text";

export interface MessageDraft {
  /** ICU. It is the stored text, to the letter, until something is typed. */
  text: string;
  /** Missing while the ICU itself is edited. */
  form: MessageForm | undefined;
  fitsInBoxes: boolean;
  problem: string | undefined;
  /** About what may be right, and so is no reason to refuse it. */
  warning: string | undefined;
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

function warningOf(t: Text, text: string, source: string): string | undefined {
  const placeholders = unusedPlaceholders(text, source).join(", ");
  if (placeholders) return t("The source has {placeholders}, which this text leaves out.", { placeholders });
  return /<\/?[a-z]/i.test(text) && !hasTags(source)
    ? t("The source has no tags, so these will be shown as text.")
    : undefined;
}

/** What a translator has typed for a message, and what is wrong with it so far. */
export function useMessageDraft(line: MessageLine): MessageDraft {
  const t = useText();
  const errorText = useErrorText();
  const [{ text, form }, set] = useState(() => ({ text: line.value, form: boxed(line, line.value) }));
  const contract = line.contract ?? (line.locale === line.sourceLocale ? undefined : line.source || undefined);
  // Only the server knows what an included message says.
  const isCheckable = text && !hasIncludes(text + contract);
  const problem = isCheckable ? (messageProblem(text, contract) ?? apostropheProblem(text, contract)) : undefined;
  const gap = text.trim() && form && toIcu(form) === text && hasGap(form) ? t("Fill in every form.") : undefined;
  return {
    text,
    form,
    fitsInBoxes: boxed(line, text) !== undefined,
    problem: problem ? errorText(problem) : gap,
    warning: isCheckable && !problem ? warningOf(t, text, line.source) : undefined,
    setForm: (next) => set({ text: toIcu(next), form: next }),
    setIcu: (next) => set({ text: next, form: undefined }),
    replace: (next) => set({ text: next, form: boxed(line, next) }),
  };
}
