"use client";
import { ExternalLink, Trash2, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { FormView } from "@/lib/admin/form-view";
import { listPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { RowState, VersionsView } from "@/lib/admin/versions-view";
import type { Row } from "@/lib/schema/row";
import { deleteRecordAction, deleteRowAction } from "@/server/actions/records";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";

interface Props {
  resource: ResourceView;
  view: FormView;
  row: Row;
  record: VersionsView;
  versionRows: readonly RowState[];
}

export function RecordMenu({ resource, view, row, record, versionRows }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const [asking, setAsking] = useState<"row" | "record">();
  const close = (): void => setAsking(undefined);
  const { id, version, locale, revision } = row;
  const market = site.localeName(view.locale);
  const isLocalization = !view.isFallback && locale !== site.globalLocale && versionRows.length > 1;
  const rowIsLive = versionRows.some((other) => other.locale === locale && other.status === "live");

  return (
    <>
      <Menu
        label={t("More actions")}
        items={[
          view.sitePath !== undefined && {
            label: t("View on the site"),
            icon: ExternalLink,
            onSelect: () => open(view.sitePath),
          },
          site.can("delete") &&
            isLocalization && { label: t("Remove this localization"), icon: Undo2, onSelect: () => setAsking("row") },
          site.can("delete") && {
            label: t("Delete record"),
            icon: Trash2,
            danger: true,
            onSelect: () => setAsking("record"),
          },
        ]}
      />
      {asking === "row" && (
        <ConfirmDialog
          title={t("Remove the copy in {market}?", { market })}
          description={t("It moves to the trash. The other locales keep theirs.")}
          warning={rowIsLive && t("This row is live. Visitors will see another version or a fallback at once.")}
          confirmLabel={t("Remove localization")}
          action={() => deleteRowAction(resource.name, { id, version, locale, revision })}
          onClose={close}
        />
      )}
      {asking === "record" && (
        <ConfirmDialog
          title={t("Delete “{title}”?", { title: record.title })}
          description={t("It moves to the trash, with all its versions and locales.")}
          warning={
            record.versions.some(({ liveIn }) => liveIn.length > 0) &&
            t("This record is live. It will go offline at once.")
          }
          confirmLabel={t("Delete record")}
          action={() => deleteRecordAction(resource.name, id)}
          onDone={() => {
            toast(t("“{title}” is deleted.", { title: record.title }));
            router.replace(listPath(resource.name, { locale: view.locale }));
          }}
          onClose={close}
        />
      )}
    </>
  );
}
