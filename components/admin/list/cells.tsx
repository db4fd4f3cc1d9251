"use client";
import { Layers } from "lucide-react";
import type { ReactNode } from "react";
import type { ListLine } from "@/lib/admin/list-view";
import { openPath } from "@/lib/admin/paths";
import { findField, titleOf } from "@/lib/model/resources/fields-of";
import { AppLink } from "../../ui/app-link";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { useRowActions } from "../actions/use-row-actions";
import { FieldDisplay } from "../fields/field-display";
import { useSite } from "../site-context";
import { LocaleTag, VersionTag } from "../tags";
import { useList } from "./list-context";

export function TitleCell({ line: { row, hasDraft, opens, picture } }: { line: ListLine }): ReactNode {
  const t = useText();
  const site = useSite();
  const { resource, view } = useList();
  const { locale } = view.state;
  const title = String(row[resource.titleField] ?? t("Untitled"));
  return (
    <span className="flex items-center gap-2">
      {picture !== undefined && (
        <span
          aria-hidden
          data-initial={picture ? undefined : [...title][0]}
          className="grid h-8 w-6 shrink-0 place-items-center overflow-hidden rounded-sm bg-hover text-xs text-muted data-initial:before:content-[attr(data-initial)]"
        >
          {/* eslint-disable-next-line @next/next/no-img-element -- It has its size already. */}
          {picture && <img src={picture} alt="" loading="lazy" className="h-8 w-6 object-cover" />}
        </span>
      )}
      <AppLink
        href={openPath(resource, opens)}
        lang={row.locale}
        dir="auto"
        className="truncate font-medium after:absolute after:inset-0"
      >
        {title}
      </AppLink>
      {row.locale && row.locale !== locale && (
        <LocaleTag locale={row.locale} title={t("Shown in {locale}", { locale: site.localeName(row.locale) })} />
      )}
      {opens.version && opens.version !== row.version && <VersionTag name={opens.version} />}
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

export function FieldCell({ line: { row, computed }, name }: { line: ListLine; name: string }): ReactNode {
  const { resource, view } = useList();
  const field = findField(resource, name);
  return (
    <span className="block max-w-36 truncate text-muted">
      {field ? (
        <FieldDisplay field={field} value={row[name]} row={row} titles={view.titles} isBrief />
      ) : (
        <bdi>{computed[name]}</bdi>
      )}
    </span>
  );
}

export function ActionsCell({ line: { row } }: { line: ListLine }): ReactNode {
  const t = useText();
  const { resource } = useList();
  const { items, dialog } = useRowActions(resource, row);
  return (
    <span className="relative -mx-2 block">
      <Menu label={t("Actions for {title}", { title: titleOf(resource, row) })} items={items} />
      {dialog}
    </span>
  );
}
