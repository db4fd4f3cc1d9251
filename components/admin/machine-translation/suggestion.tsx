"use client";
import { Bot } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import { wordsOf } from "@/lib/features/memory/text-formats";
import { headOf } from "@/lib/model/fields/group/paths";
import { languageAttributes } from "@/lib/model/localization/display";
import type { TextFormat } from "@/lib/schema/translation-tables";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

interface Props {
  place:
    | { resource: string; id: number; version?: string | undefined; field: string }
    | { key: string; eventId?: number | null | undefined };
  locale: string;
  format: TextFormat;
  value: string;
  onUse: (text: string) => void;
}

/** Asks an engine only on request, and changes the text only when its answer is taken. */
export function Suggestion({ place, locale, format, value, onUse }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const { busy, run } = useAction();
  const [answer, setAnswer] = useState<ActionResult<{ text: string }>>();
  const isPrivate =
    "field" in place &&
    site.resource(place.resource).fields.some((one) => one.private && one.name === headOf(place.field));
  if (!site.hasEngine || isPrivate) return null;

  async function suggest(): Promise<void> {
    setAnswer(
      await run(() =>
        "key" in place
          ? call("machine.suggestMessage", { ...place, locale })
          : call("machine.suggest", { ...place, locale }),
      ),
    );
  }

  const text = answer?.ok && answer.data.text !== value ? answer.data.text : undefined;
  return (
    <div className="grid grid-cols-1 justify-items-start gap-1.5">
      <Button variant="quiet" className="-ms-2 px-2!" busy={busy} onClick={suggest}>
        <Bot />
        {t("Suggest")}
      </Button>
      <div aria-live="polite" className="w-full empty:-mt-1.5">
        {answer?.ok === false && <p className="text-xs font-medium wrap-anywhere text-danger">{answer.message}</p>}
        {answer?.ok && !text && <p className="text-xs text-muted">{t("This is what the engine suggests.")}</p>}
        {text && (
          <div className="flex items-start gap-2 rounded-md border px-2.5 py-1.5">
            <p
              {...languageAttributes(locale)}
              className="min-w-0 flex-1 self-center text-sm wrap-anywhere whitespace-pre-wrap"
            >
              {wordsOf(text, format)}
            </p>
            <Button onClick={() => onUse(text)}>{t("Use")}</Button>
          </div>
        )}
      </div>
    </div>
  );
}
