import { Download, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { publishingPath } from "@/lib/admin/paths";
import type { MediaDetails } from "@/lib/features/media/library";
import { fileUrl } from "@/lib/features/media/urls";
import type { MediaUse } from "@/lib/features/media/uses";
import { findField } from "@/lib/model/resources/fields-of";
import { isImage } from "@/lib/schema/media/value";
import { AppLink } from "../../ui/app-link";
import { Button, buttonClass } from "../../ui/button";
import { Card } from "../../ui/card";
import { CopyButton } from "../../ui/copyable";
import { Dialog } from "../../ui/dialog";
import { Fact, Facts } from "../../ui/facts";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { LocaleTag, VersionTag } from "../tags";
import { Time } from "../time/time";
import { Thumbnail } from "./thumbnail";
import { useFileFacts } from "./use-file-facts";

function UseLine({ use }: { use: MediaUse }): ReactNode {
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
      <span className="ms-auto text-xs text-muted">
        {[resource.singularLabel, findField(resource, use.field)?.label, places[use.place]].filter(Boolean).join(" · ")}
      </span>
    </li>
  );
}

export function DetailsDialog({ file, onClose }: { file: MediaDetails; onClose: () => void }): ReactNode {
  const t = useText();
  const site = useSite();
  const facts = useFileFacts();
  const [isDeleting, setIsDeleting] = useState(false);
  const { id, name, uses } = file;

  return (
    <Dialog shape="drawer" title={<bdi>{name}</bdi>} onClose={onClose}>
      <div className="grid grid-cols-1 gap-4">
        <Thumbnail file={file} width={640} className={`w-full rounded-lg ${isImage(file) ? "h-56 sm:h-80" : "h-28"}`} />
        <Facts>
          <Fact label={t("Type")}>
            <bdi>{file.type}</bdi>
          </Fact>
          <Fact label={t("Size")}>{facts.summary(file)}</Fact>
          <Fact label={t("Uploaded")}>
            <Time value={file.createdAt} />
          </Fact>
          <Fact label={t("Uploaded by")}>{file.createdBy}</Fact>
        </Facts>
        <div className="flex flex-wrap gap-2">
          <a href={fileUrl(file)} download className={buttonClass()}>
            <Download />
            {t("Download")}
          </a>
          <CopyButton label={t("Copy the link")} text={() => location.origin + fileUrl(file)} />
          {site.can("delete") && uses.length === 0 && (
            <Button className="ms-auto text-danger" onClick={() => setIsDeleting(true)}>
              <Trash2 />
              {t("Delete…")}
            </Button>
          )}
        </div>
        <Card title={t("Used by")}>
          <ul className="divide-y">
            {uses.map((use, position) => (
              <UseLine key={position} use={use} />
            ))}
            {uses.length === 0 && (
              <li className="px-4 py-3 text-sm text-muted">{t("Nothing that you can see uses this file.")}</li>
            )}
            {file.hasMoreUses && (
              <li className="px-4 py-3 text-sm text-muted">{t("There are more uses than these.")}</li>
            )}
          </ul>
        </Card>
        {site.can("delete") && uses.length > 0 && (
          <p className="text-xs text-muted">{t("A file can be deleted once nothing uses it.")}</p>
        )}
      </div>
      {isDeleting && (
        <ConfirmDialog
          title={t("Delete “{name}”?", { name })}
          description={t(
            "Links to it stop working, and revisions that held it can no longer be restored. This cannot be undone.",
          )}
          confirmLabel={t("Delete")}
          action={() => call("media.delete", { id })}
          onDone={() => {
            toast(t("“{name}” is deleted.", { name }));
            onClose();
          }}
          onClose={() => setIsDeleting(false)}
        />
      )}
    </Dialog>
  );
}
