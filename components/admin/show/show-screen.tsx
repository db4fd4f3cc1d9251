"use client";
import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { listPath, rowPath } from "@/lib/admin/paths";
import type { ShowView } from "@/lib/admin/show-view";
import type { ResourceView } from "@/lib/admin/site-view";
import { findField, titleOf } from "@/lib/model/resources/fields-of";
import { ButtonLink } from "../../ui/button";
import { Menu } from "../../ui/menu";
import { RichText } from "../../ui/rich-text";
import { useText } from "../../ui/use-text";
import { useRowActions } from "../actions/use-row-actions";
import { FieldDisplay } from "../fields/field-display";
import { SectionFrame } from "../form/section-frame";
import { sectionsOf } from "../form/sections";
import { PageHeader } from "../shell/page-header";
import { LocaleTag, VersionTag } from "../tags";

/** A row for reading. */
export function ShowScreen({ resource, view }: { resource: ResourceView; view: ShowView }): ReactNode {
  const t = useText();
  const { row, locale, titles, computed } = view;
  const actions = useRowActions(resource, row);

  function line(name: string): ReactNode {
    const field = findField(resource, name);
    return (
      <div key={name} className="grid gap-x-6 gap-y-0.5 py-2 sm:grid-cols-[11rem_minmax(0,1fr)]">
        <dt className="text-sm text-muted">
          {(field ?? resource.computed.find((other) => other.name === name))?.label}
        </dt>
        <dd className="wrap-anywhere whitespace-pre-wrap">
          {field?.type === "richText" ? (
            <div dir="auto" className="rich-text">
              <RichText html={String(row[name] ?? "")} />
            </div>
          ) : field ? (
            <FieldDisplay field={field} value={row[name]} row={row} titles={titles} isBrief={false} />
          ) : (
            <bdi>{computed[name]}</bdi>
          )}
        </dd>
      </div>
    );
  }

  const tags = (
    <span className="flex items-center gap-1.5">
      {row.version && <VersionTag name={row.version} />}
      {row.locale && <LocaleTag locale={row.locale} />}
    </span>
  );
  return (
    <>
      <PageHeader
        parent={{ label: resource.label, href: listPath(resource.name, { locale }) }}
        title={titleOf(resource, row) || t("Untitled")}
        detail={tags}
      >
        <Menu label={t("More actions")} items={actions.items} />
        <ButtonLink href={rowPath(resource.name, { ...row, locale })}>
          <Pencil />
          {t("Open the form")}
        </ButtonLink>
      </PageHeader>
      <div className="mx-auto w-full max-w-3xl p-4 md:p-6">
        {sectionsOf(resource, "show", row).map((section) => (
          <SectionFrame key={section.title} section={section}>
            <dl>{section.fields.map(line)}</dl>
          </SectionFrame>
        ))}
      </div>
      {actions.dialog}
    </>
  );
}
