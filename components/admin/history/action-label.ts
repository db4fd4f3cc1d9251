import type { Action } from "@/lib/model/resources/write-action";
import type { Text } from "../../ui/use-text";

export function actionLabel(t: Text, action: Action): string {
  const labels: Record<Action, string> = {
    create: t("Created"),
    update: t("Edited"),
    sync: t("Synced from another locale"),
    rename: t("Version renamed"),
    ready: t("Marked ready"),
    "publish-draft": t("Draft published"),
    approve: t("Approved"),
    carry: t("Carried from another version"),
    inherit: t("Inherits what was the same"),
    merge: t("Merged from another version"),
    "replace-file": t("File replaced"),
    "rename-file": t("File renamed"),
    restore: t("Earlier revision restored"),
    delete: t("Moved to the trash"),
    undelete: t("Restored from the trash"),
    purge: t("Purged"),
  };
  return labels[action];
}
