"use client";
import { type ReactNode, useState } from "react";
import type { CompareView } from "@/lib/admin/compare-view";
import { rowPath } from "@/lib/admin/paths";
import { editableFields } from "@/lib/model/resources/fields-of";
import { sameValue } from "@/lib/schema/row";
import { AppLink } from "../../ui/app-link";
import { Choice, Select } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { DiffValue } from "../diff/diff-value";
import { useQueryState } from "../list/use-query-state";
import { LocaleSelect } from "../locale-select";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { StatusBadge } from "../status-badge";
import { LocaleTag } from "../tags";

const CELL = "border-b px-2 py-2.5 text-start align-top first:ps-4 last:pe-4 md:px-3 md:first:ps-6 md:last:pe-6";

export function CompareScreen({ resource: name, view }: { resource: string; view: CompareView }): ReactNode {
  const t = useText();
  const resource = useSite().resource(name);
  const query = useQueryState();
  const [onlyDifferences, setOnlyDifferences] = useState(false);
  const { id, locale } = view;
  const pinned = { left: view.left.version, right: view.right.version };
  const differing = view.diffs.filter(({ before, after }) => !sameValue(before, after));

  return (
    <>
      <PageHeader
        parent={{ label: view.title, href: rowPath(name, { id, version: view.right.version, locale }) }}
        title={t("Compare versions")}
        detail={t("{count, plural, =0 {No differences} one {# difference} other {# differences}}", {
          count: differing.length,
        })}
      />
      <FilterBar>
        <Choice
          type="checkbox"
          label={t("Only differences")}
          checked={onlyDifferences}
          onChange={({ target }) => setOnlyDifferences(target.checked)}
        />
        {resource.traits.locale && (
          <LocaleSelect value={locale} onChange={(code) => query.go({ ...pinned, locale: code })} />
        )}
      </FilterBar>
      <table className="w-full table-fixed text-sm">
        <thead>
          <tr>
            <th className={`${CELL} w-20 md:w-40`}>
              <span className="sr-only">{t("Field")}</span>
            </th>
            {(["left", "right"] as const).map((side) => (
              <th key={side} className={`${CELL} font-normal`}>
                <Select
                  aria-label={side === "left" ? t("First version") : t("Second version")}
                  className="max-w-xs"
                  value={view[side].version}
                  onChange={({ target }) => query.go({ ...pinned, [side]: target.value })}
                >
                  {view.versions.map((version) => (
                    <option key={version} value={version}>
                      {version}
                    </option>
                  ))}
                </Select>
                <span className="mt-2 flex flex-wrap items-center gap-x-3 gap-y-1">
                  <StatusBadge status={view[side].status} />
                  {view[side].locale && view[side].locale !== locale && <LocaleTag locale={view[side].locale} />}
                  <AppLink className="link" href={rowPath(name, { id, version: view[side].version, locale })}>
                    {t("Edit")}
                  </AppLink>
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {editableFields(resource).map((field) => {
            const diff = (onlyDifferences ? differing : view.diffs).find((other) => other.field === field.name);
            return (
              diff && (
                <tr key={field.name}>
                  <th
                    scope="row"
                    className={`${CELL} text-xs leading-relaxed ${differing.includes(diff) ? "font-semibold" : "font-normal text-muted"}`}
                  >
                    {field.label}
                  </th>
                  {(["before", "after"] as const).map((side) => (
                    <td key={side} className={CELL}>
                      <DiffValue field={field} diff={diff} titles={view.titles} side={side} />
                    </td>
                  ))}
                </tr>
              )
            );
          })}
        </tbody>
      </table>
    </>
  );
}
