"use client";
import { Minus, Plus } from "lucide-react";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import type { MessageLine } from "@/lib/features/messages/workbench/lines";
import {
  type Box,
  boxesOf,
  sourceFor,
  toForm,
  toggleExact,
  withText,
} from "@/lib/features/messages/workbench/message-form";
import { previewOf, samplesOf } from "@/lib/features/messages/workbench/preview";
import { hasTags, placeholdersOf } from "@/lib/formats/messages/check-message";
import { languageAttributes } from "@/lib/model/localization/display";
import { Button } from "../../ui/button";
import { Textarea } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import type { MessageDraft } from "./use-message-draft";

interface Props {
  line: MessageLine;
  draft: MessageDraft;
  readOnly: boolean;
}

function useBoxLabel(locale: string): (path: Box["path"]) => string {
  const t = useText();
  const format = useFormatter();
  const { localeName } = useSite();
  const forms: Partial<Record<string, string>> = {
    zero: t("Zero"),
    one: t("One"),
    two: t("Two"),
    few: t("Few"),
    many: t("Many"),
    other: t("Other"),
  };
  const describe = (step: Box["path"][number]): string => {
    if (step.choice.type === "select") return `${step.choice.argument}: ${step.option}`;
    const numbers = samplesOf(locale, step)
      .map((number) => format.number(number))
      .join(", ");
    const form = forms[step.option];
    return form ? t("{form}, as for {numbers}", { form, numbers }) : t("Exactly {number}", { number: numbers });
  };
  return (path) => path.map(describe).join(" · ") || localeName(locale);
}

function Preview({ text, locale }: { text: string; locale: string }): ReactNode {
  const t = useText();
  return (
    <>
      {t("Preview")}
      {": "}
      <bdi lang={locale} className="text-ink">
        {text}
      </bdi>
    </>
  );
}

const focusAtEnd = (box: HTMLTextAreaElement | null): void => {
  box?.focus({ preventScroll: true });
  box?.setSelectionRange(box.value.length, box.value.length);
};

/** One box for each form that the language needs, or one for the ICU itself. */
export function MessageBoxes({ line: { locale, source }, draft, readOnly }: Props): ReactNode {
  const t = useText();
  const labelOf = useBoxLabel(locale);
  const { form, text } = draft;
  const boxes = boxesOf(form ?? text);
  const sourceForm = form === undefined ? undefined : toForm(source);
  const steps = boxes.flatMap(({ path }) => path);
  const hasZero = steps.some(({ option }) => option === "=0");
  const hasPlaceholders = placeholdersOf(text, !hasTags(source)).length > 0;

  return (
    <div className="grid gap-3">
      {boxes.map(({ path, text: typed }, position) => {
        const preview = hasPlaceholders && typed && previewOf(text, locale, path);
        return (
          <Labelled
            key={path.map(({ option }) => option).join(" ")}
            label={labelOf(path)}
            help={preview && preview !== typed && <Preview text={preview} locale={locale} />}
          >
            {(control) => (
              <Textarea
                {...control}
                {...languageAttributes(locale)}
                {...(form === undefined && { dir: "auto", spellCheck: false })}
                ref={position === 0 ? focusAtEnd : undefined}
                rows={1}
                className={form === undefined ? "font-mono text-sm" : "block min-h-9! resize-none"}
                readOnly={readOnly}
                placeholder={sourceForm && sourceFor(sourceForm, path)}
                value={typed}
                onChange={({ target }) =>
                  form === undefined ? draft.setIcu(target.value) : draft.setForm(withText(form, path, target.value))
                }
              />
            )}
          </Labelled>
        );
      })}
      {form && !readOnly && steps.some(({ choice }) => choice.type === "cardinal") && (
        <div className="flex flex-wrap items-center justify-between gap-x-3 text-xs text-muted">
          {t("Write # where the number goes.")}
          <Button variant="quiet" className="-me-2 px-2!" onClick={() => draft.setForm(toggleExact(form, "=0"))}>
            {hasZero ? <Minus /> : <Plus />}
            {hasZero ? t("Remove the form for 0") : t("Add a form for 0")}
          </Button>
        </div>
      )}
    </div>
  );
}
