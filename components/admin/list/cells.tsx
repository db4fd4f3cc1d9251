"use client";
import { Layers } from "lucide-react";
import { createContext, type ReactNode, use } from "react";
import type { ListLine, ListView } from "@/lib/admin/list-view";
import { rowPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Field } from "@/lib/resources/field";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { useValueText } from "../fields/use-value-text";
import { LocaleTag } from "../tags";
import { useSite } from "../site-context";
import type { QueryState } from "./use-query-state";

export interface List {
  resource: ResourceView;
  view: ListView;
  query: QueryState;
}

/** Cells take what changes from here, so that the columns can stay the same and a cell keeps its focus. */
export const ListContext = createContext<List | undefined>(undefined);

function useList(): List {
  const list = use(ListContext);
  if (!list) throw new Error("A cell needs a ListContext above it.");
  return list;
}

export function TitleCell({ line: { row, hasDraft } }: { line: ListLine }): ReactNode {
  const t = useText();
  const site = useSite();
  const { resource, view } = useList();
  const { locale } = view.state;
  return (
    <span className="flex items-center gap-2">
      <AppLink
        href={rowPath(resource.name, { id: row.id, version: row.version, locale })}
        lang={row.locale}
        dir="auto"
        className="truncate font-medium after:absolute after:inset-0"
      >
        {String(row[resource.titleField] ?? t("Untitled"))}
      </AppLink>
      {row.locale && row.locale !== locale && (
        <LocaleTag locale={row.locale} title={t("Shown in {locale}", { locale: site.localeName(row.locale) })} />
      )}
      {hasDraft && (
        <span className="rounded bg-caution/10 px-1 text-[0.6875rem] font-medium text-caution">{t("Draft")}</span>
      )}
    </span>
  );
}

export function VersionCell({ line: { row, versionCount } }: { line: ListLine }): ReactNode {
  const t = useText();
  const { resource, query } = useList();
  const title = String(row[resource.titleField] ?? "");
  return (
    <button
      type="button"
      aria-label={t("Versions of {title}: {count}, showing {version}", {
        title,
        count: versionCount,
        version: row.version ?? "",
      })}
      onClick={() => query.go({ versions: row.id })}
      className="relative -ms-1.5 flex h-7 max-w-48 items-center gap-1.5 rounded-md px-1.5 text-muted hover:bg-hover hover:text-ink"
    >
      <Layers className="size-3.5" />
      <span className="tabular-nums">{versionCount}</span>
      <bdi className="truncate text-ink max-sm:hidden">{row.version}</bdi>
    </button>
  );
}

export function FieldCell({ line, field }: { line: ListLine; field: Field }): ReactNode {
  const text = useValueText(useList().view.titles)(field, line.row[field.name]);
  return (
    <span className="block max-w-36 truncate text-muted" suppressHydrationWarning>
      {text}
    </span>
  );
}
