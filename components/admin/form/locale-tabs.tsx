"use client";
import type { ReactNode } from "react";
import { rowPath } from "@/lib/admin/paths";
import type { RowState } from "@/lib/admin/versions-view";
import type { Row } from "@/lib/schema/row";
import { Tabs } from "../../ui/tabs";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { StatusDot, statusLabel } from "../status-badge";

interface Props {
  resource: string;
  row: Row;
  versionRows: readonly RowState[];
  current: string;
}

/** Every locale of the site, with the state of this version's row in it. */
export function LocaleTabs({ resource, row, versionRows, current }: Props): ReactNode {
  const t = useText();
  const tabs = useSite().locales.map(({ code, name }) => {
    const status = versionRows.find(({ locale }) => locale === code)?.status;
    return {
      href: rowPath(resource, { ...row, locale: code }),
      isCurrent: code === current,
      title: statusLabel(t, status),
      content: (
        <>
          <StatusDot status={status} />
          {name}
          <span className="sr-only">{statusLabel(t, status)}</span>
        </>
      ),
    };
  });
  return <Tabs label={t("Locales")} tabs={tabs} />;
}
