import type { ReactNode } from "react";
import { publishingPath } from "@/lib/admin/paths";
import type { MediaUse } from "@/lib/features/media/uses";
import { findField } from "@/lib/model/resources/fields-of";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { LocaleTag, VersionTag } from "../tags";

export function UseLine({ use, children }: { use: MediaUse; children?: ReactNode }): ReactNode {
  const t = useText();
  const resource = useSite().resource(use.resource);
  const places = { row: undefined, draft: t("In a draft"), trash: t("In the trash") };
  return (
    <li className="flex flex-wrap items-center gap-x-2 gap-y-1 px-4 py-2 text-sm">
      {use.place === "trash" ? (
        <AppLink href={publishingPath("trash")} className="font-medium hover:underline">
          <bdi>{use.title || t("Untitled")}</bdi>
        </AppLink>
      ) : (
        <RowLink row={use} />
      )}
      {use.version && <VersionTag name={use.version} />}
      {use.locale && <LocaleTag locale={use.locale} />}
      {children}
      <span className="ms-auto text-xs text-muted">
        {[resource.singularLabel, findField(resource, use.field)?.label, places[use.place]].filter(Boolean).join(" · ")}
      </span>
    </li>
  );
}
