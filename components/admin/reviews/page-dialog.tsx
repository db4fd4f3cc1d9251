"use client";

import type { ReactNode } from "react";
import type { RowChange } from "../../../lib/admin/review-view";
import { canonicalPath } from "../../../lib/base/network/mount-paths";
import { entranceTo } from "../../../lib/features/preview/live/frame-address";
import { Loaded } from "../../inline-edit/loaded";
import { Dialog } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { Time } from "../time/time";
import { useLoaded } from "../use-loaded";

/** A record's page as visitors would get it with this one change approved. */
export function PageDialog({
  change: { row, preview },
  onClose,
}: {
  change: RowChange;
  onClose: () => void;
}): ReactNode {
  const t = useText();
  const site = useSite();
  const { title, ...address } = row;
  const result = useLoaded(() =>
    call("form.preview", { ...address, values: {}, ...preview, market: row.locale ?? site.globalLocale }),
  );
  const page = result?.ok ? result.data : undefined;
  return (
    <Dialog
      shape="full"
      title={<bdi>{title}</bdi>}
      onClose={onClose}
      description={
        page?.at ? (
          <>
            {t("The page once this is approved, as of")} <Time value={page.at} />
          </>
        ) : (
          t("The page once this is approved.")
        )
      }
    >
      <Loaded result={result}>
        {({ path, preview: id, isShown }) =>
          path ? (
            <>
              {!isShown && (
                <div className="mb-3">
                  <Notice tone="caution">{t("Visitors get another version or translation here.")}</Notice>
                </div>
              )}
              <iframe
                title={t("The page")}
                src={entranceTo(canonicalPath(path), id)}
                className="min-h-0 w-full flex-1 rounded-md border bg-white"
              />
            </>
          ) : (
            <Notice tone="info">{t("Visitors would not find this page.")}</Notice>
          )
        }
      </Loaded>
    </Dialog>
  );
}
