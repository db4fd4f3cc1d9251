"use client";

import { type ReactNode, useState } from "react";
import type { RowChange } from "../../../lib/admin/review-view";
import { onFrontEnd } from "../../../lib/base/network/front-ends";
import { canonicalPath } from "../../../lib/base/network/mount-paths";
import { entranceTo } from "../../../lib/features/preview/live/frame-address";
import { Loaded } from "../../inline-edit/loaded";
import { Dialog } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { FrontEndFrame } from "../front-end/front-end-frame";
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
  const [followed, follow] = useState<string>();
  // A front end's token is short-lived, so each of its pages gets a new one.
  const result = useLoaded(
    () => call("form.preview", { ...address, values: {}, ...preview, market: row.locale ?? site.globalLocale }),
    followed ?? true,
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
        {({ path, preview: id, isShown, token }) =>
          path ? (
            <>
              {!isShown && (
                <div className="mb-3">
                  <Notice tone="caution">{t("Visitors get another version or translation here.")}</Notice>
                </div>
              )}
              {token && onFrontEnd(site, path) ? (
                <FrontEndFrame
                  address={followed ?? path}
                  token={token}
                  onFollow={follow}
                  className="min-h-0 flex-1 rounded-md border"
                />
              ) : (
                <iframe
                  title={t("The page")}
                  src={entranceTo(canonicalPath(path), id)}
                  className="min-h-0 w-full flex-1 rounded-md border bg-white"
                />
              )}
            </>
          ) : (
            <Notice tone="info">{t("Visitors would not find this page.")}</Notice>
          )
        }
      </Loaded>
    </Dialog>
  );
}
