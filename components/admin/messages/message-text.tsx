import clsx from "clsx";
import type { ReactNode } from "react";
import { boxesOf, toForm } from "@/lib/features/messages/workbench/message-form";
import { languageAttributes } from "@/lib/model/localization/display";

const PLACEHOLDER = /(\{[^{}]*\}|<\/?[\w-]+>)/;
const PLACEHOLDER_OR_COUNT = /(\{[^{}]*\}|<\/?[\w-]+>|#)/;

export function WithPlaceholders({ text, isCounted }: { text: string; isCounted?: boolean }): ReactNode {
  return text.split(isCounted ? PLACEHOLDER_OR_COUNT : PLACEHOLDER).map((part, position) =>
    position % 2 === 0 ? (
      part
    ) : (
      <bdi key={position} dir="ltr" className="rounded-sm bg-accent/10 px-0.5 font-mono text-[0.92em] text-accent">
        {part}
      </bdi>
    ),
  );
}

/** A message for reading: a line for each of its forms, with the placeholders set off. */
export function MessageText({
  text,
  locale,
  className,
}: {
  text: string;
  locale: string;
  className?: string;
}): ReactNode {
  return (
    <span
      {...languageAttributes(locale)}
      className={clsx("block text-sm leading-relaxed wrap-anywhere whitespace-pre-wrap", className)}
    >
      {boxesOf(toForm(text) ?? text).map(({ path, text: line }, position) => (
        <span key={position} className="block">
          {path.length > 0 && (
            <span className="me-2 text-xs text-muted">
              <bdi>{path.map(({ option }) => option).join(" · ")}</bdi>
            </span>
          )}
          <WithPlaceholders text={line} isCounted={path.length > 0} />
        </span>
      ))}
    </span>
  );
}
