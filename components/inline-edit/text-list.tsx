"use client";
import type { ReactNode } from "react";
import type { Subject } from "@/lib/features/messages/sightings";
import { fieldOfKind } from "../../lib/model/fields/group/paths";
import { useSite } from "../admin/site-context";
import { useText } from "../ui/use-text";
import { idOf, type PageText } from "./page-texts";

export function distinctTexts(texts: readonly PageText[]): PageText[] {
  const first = new Map<string, PageText>();
  for (const text of texts) if (!first.has(idOf(text.subject))) first.set(idOf(text.subject), text);
  return [...first.values()];
}

/** Texts to choose from, each with its key or its field. */
export function TextList({
  texts,
  onChoose,
}: {
  texts: readonly PageText[];
  onChoose: (text: PageText) => void;
}): ReactNode {
  const t = useText();
  const { resources } = useSite();
  const nameOf = (subject: Subject): string => {
    if ("key" in subject) return subject.key;
    const resource = resources.find(({ name }) => name === subject.resource);
    return `${resource?.singularLabel} · ${fieldOfKind(resource?.fields ?? [], subject.field, subject.kind)?.label}`;
  };
  return (
    <ul className="-mx-2">
      {texts.map((text) => (
        <li key={idOf(text.subject)}>
          <button
            type="button"
            className="w-full rounded-md px-2 py-1.5 text-start hover:bg-hover"
            onClick={() => onChoose(text)}
          >
            <span className="line-clamp-2 text-sm wrap-anywhere">
              <bdi>{text.text}</bdi>
            </span>
            <span className="flex justify-between gap-2 text-xs text-muted">
              <bdi className={"key" in text.subject ? "truncate font-mono" : "truncate"}>{nameOf(text.subject)}</bdi>
              {text.element.matches("title") && <span className="shrink-0">{t("Page title")}</span>}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
