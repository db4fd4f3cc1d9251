"use client";
import { WholeWord, TriangleAlert } from "lucide-react";
import { useFormatter } from "next-intl";
import { type ReactNode, useDeferredValue, useEffect, useEffectEvent, useRef, useState } from "react";
import { wordsOf } from "../../../lib/features/memory/text-formats";
import type { Aids } from "../../../lib/features/translation/aids";
import { type Warning, warningsOf } from "../../../lib/features/translation/checks";
import { languageAttributes } from "../../../lib/model/localization/display";
import type { TextFormat } from "../../../lib/schema/translation-tables";
import { type Text, useText } from "../../ui/use-text";
import { DiffParts } from "../diff/diff-value";
import { Suggestion } from "../machine-translation/suggestion";
import { useSite } from "../site-context";
import { useAids } from "./use-aids";
import { useTermHighlight } from "./use-term-highlight";

export interface Props {
  /** The text that is translated: a record's, by its path, or a message. */
  place:
    | { resource: string; id: number; version?: string | undefined; field: string }
    | { key: string; eventId?: number | null | undefined };
  sourceLocale: string;
  locale: string;
  source: string;
  /** The id of the element that shows the source, in which terms are highlighted. */
  sourceId: string;
  format: TextFormat;
  /** What is typed so far. */
  value: string;
  maxLength?: number | undefined;
  /** A text that is settled gets the terms and the checks, but no matches. */
  isOpen: boolean;
  onUse: (text: string) => void;
}

function sayWarning(t: Text, warning: Warning): string {
  switch (warning.kind) {
    case "numbers":
      return t("The source has {numbers}, which the translation does not.", { numbers: warning.numbers.join(" · ") });
    case "ending":
      return t("The source ends in “{mark}”, and the translation does not.", { mark: warning.mark });
    case "length":
      return warning.limit
        ? t("This has {length, number} characters, and can have {limit, number}.", {
            length: warning.length,
            limit: warning.limit,
          })
        : t("This is much longer than the source, and may not fit.");
    case "term": {
      const { source, target, isKept } = warning.term;
      return isKept
        ? t("The name “{source}” is to stay as it is.", { source })
        : t("The glossary has “{target}” for “{source}”.", { source, target });
    }
  }
}

function Terms({
  terms,
  sourceLocale,
  locale,
}: Pick<Aids, "terms"> & Pick<Props, "sourceLocale" | "locale">): ReactNode {
  const t = useText();
  return (
    <ul aria-label={t("Glossary")} className="grid gap-0.5 text-xs">
      {terms.map(({ source, target, isKept, note }) => (
        <li key={source} className="flex gap-1.5">
          <WholeWord className="mt-px size-3.5 text-muted" />
          <span className="min-w-0 wrap-anywhere text-muted">
            <bdi lang={sourceLocale}>{source}</bdi>
            {": "}
            {isKept ? (
              t("stays as it is")
            ) : (
              <bdi lang={locale} className="font-medium text-ink">
                {target}
              </bdi>
            )}
            {note && (
              <>
                {" "}
                · <bdi>{note}</bdi>
              </>
            )}
          </span>
        </li>
      ))}
    </ul>
  );
}

function Matches({ matches, sourceLocale, locale, format, value, onUse }: Pick<Aids, "matches"> & Props): ReactNode {
  const t = useText();
  const site = useSite();
  const { number } = useFormatter();
  const origins = { messages: t("Messages"), imports: t("Imported") };
  return (
    <ul aria-label={t("Translation memory")} className="divide-y rounded-md border">
      {matches.map(({ target, likeness, differences, from }, position) => (
        <li key={target}>
          <button
            type="button"
            aria-keyshortcuts={`Control+${position + 1}`}
            aria-pressed={target === value}
            className="grid w-full grid-cols-1 gap-0.5 px-2.5 py-1.5 text-start -outline-offset-2 hover:bg-hover aria-pressed:bg-accent/5"
            onClick={() => onUse(target)}
          >
            <span className="flex gap-2 text-xs text-muted">
              <span className={`font-semibold tabular-nums ${likeness === 1 ? "text-live" : "text-ink"}`}>
                {number(likeness, { style: "percent" })}
              </span>
              <span className="me-auto">
                {typeof from === "string" ? origins[from] : site.resource(from.resource).label}
              </span>
              <kbd aria-hidden className="font-sans pointer-coarse:hidden">
                {t("Ctrl+{digit}", { digit: position + 1 })}
              </kbd>
            </span>
            <span {...languageAttributes(locale)} className="line-clamp-4 text-sm wrap-anywhere whitespace-pre-wrap">
              {wordsOf(target, format)}
            </span>
            {likeness < 1 && (
              <span lang={sourceLocale} className="text-xs">
                <DiffParts parts={differences} />
              </span>
            )}
          </button>
        </li>
      ))}
    </ul>
  );
}

/**
 * All that stands beside a text while it is translated, in the form, the workbench and the queue. Its keys work within
 * the nearest `data-aids` or `data-field` around it.
 */
export function TranslationAids(props: Props): ReactNode {
  const { place, sourceLocale, locale, source, format, maxLength, isOpen, onUse } = props;
  const t = useText();
  const root = useRef<HTMLDivElement>(null);
  const aids = useAids({ place, sourceLocale, locale, source, format, withMatches: isOpen });
  const [first] = useState(props.value);
  const terms = aids?.terms ?? [];
  // The memory also holds the very translation that is being edited.
  const matches = aids?.matches.filter((match) => match.target !== first) ?? [];
  useTermHighlight(props.sourceId, aids?.terms);
  const target = useDeferredValue(props.value);
  const warnings = warningsOf({ source, target, format, locale, terms, maxLength });

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const match = matches[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1];
    if (!match || !event.ctrlKey || event.altKey || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    onUse(match.target);
  });
  useEffect(() => {
    const scope = root.current?.closest<HTMLElement>("[data-aids], [data-field]");
    scope?.addEventListener("keydown", onKeyDown);
    return () => scope?.removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <div ref={root} className="grid grid-cols-1 *:not-empty:mt-2">
      <div aria-live="polite" className="grid gap-0.5">
        {warnings.map((warning, position) => (
          <p key={position} className="flex gap-1.5 text-xs font-medium text-caution">
            <TriangleAlert className="mt-px size-3.5" />
            <span className="min-w-0 wrap-anywhere">{sayWarning(t, warning)}</span>
          </p>
        ))}
      </div>
      {terms.length > 0 && <Terms {...{ terms, sourceLocale, locale }} />}
      {matches.length > 0 && <Matches {...props} matches={matches} />}
      {isOpen && <Suggestion {...{ place, locale, format, onUse }} value={props.value} />}
      {aids?.isPartial && isOpen && (
        <p className="text-xs text-muted">{t("The memory is still taking in recent changes.")}</p>
      )}
    </div>
  );
}
