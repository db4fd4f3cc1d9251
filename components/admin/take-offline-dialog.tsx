"use client";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { ResourceView } from "@/lib/admin/site-view";
import { useText } from "../ui/use-text";
import { call } from "./call";
import { ConfirmDialog } from "./confirm-dialog";

export function TakeOfflineDialog({
  resource,
  ids,
  onClose,
}: {
  resource: ResourceView;
  ids: number[];
  onClose: () => void;
}): ReactNode {
  const t = useText();
  return (
    <ConfirmDialog
      title={t("Take {count, plural, one {this record} other {# records}} offline everywhere?", { count: ids.length })}
      description={t(
        "Visitors stop seeing it at once, in every locale, and its scheduled versions will not go live. No content is lost.",
      )}
      confirmLabel={t("Take offline")}
      action={() => call("list.takeOffline", { resource: resource.name, ids })}
      onDone={(rows) =>
        toast(
          t("{rows, plural, =0 {Nothing was online.} one {# row is offline.} other {# rows are offline.}}", { rows }),
        )
      }
      onClose={onClose}
    />
  );
}
