"use client";
import { ChevronRight, ListTree, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { listPath, newRecordPath, rowPath } from "../../../lib/admin/paths";
import type { TreeNode, TreeView } from "../../../lib/admin/tree-view";

import { AppLink } from "../../ui/app-link";
import { Button, ButtonLink } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useQueryState } from "../list/use-query-state";
import { LocaleSelect } from "../locale-select";
import { PageHeader } from "../shell/page-header";
import { useSite } from "../site-context";
import { StatusBadge } from "../status-badge";

export interface Props {
  resource: string;
  view: TreeView;
}

function Branch({ node, depth, ...props }: Props & { node: TreeNode; depth: number }): ReactNode {
  const t = useText();
  const site = useSite();
  const [isOpen, setOpen] = useState(true);
  const {
    resource,
    view: { locale },
  } = props;
  const { id, version, children } = node;
  const title = node.title || t("Untitled");
  return (
    <li>
      <div
        className="flex min-h-11 items-center gap-2 border-b py-1 pe-2 hover:bg-hover md:pe-4"
        style={{ paddingInlineStart: `${0.5 + depth * 1.25}rem` }}
      >
        {children.length > 0 ? (
          <Button
            variant="quiet"
            square
            aria-expanded={isOpen}
            aria-label={t("What lies under {title}", { title })}
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight className={isOpen ? "rotate-90" : "rtl:rotate-180"} />
          </Button>
        ) : (
          <span className="w-8 shrink-0" />
        )}
        <div className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-3">
          <AppLink
            href={rowPath(resource, { id, version, locale })}
            className="truncate text-sm font-medium hover:underline"
          >
            <bdi>{title}</bdi>
          </AppLink>
          <span dir="ltr" className="truncate text-xs text-muted">
            {node.path && decodeURI(node.path)}
          </span>
        </div>
        <StatusBadge status={node.status} />
        {site.can("create", resource) && (
          <ButtonLink
            variant="quiet"
            square
            aria-label={t("Add under {title}", { title })}
            href={newRecordPath(resource, locale, id)}
          >
            <Plus />
          </ButtonLink>
        )}
      </div>
      {isOpen && children.length > 0 && (
        <ul>
          {children.map((child) => (
            <Branch key={child.id} {...props} node={child} depth={depth + 1} />
          ))}
        </ul>
      )}
    </li>
  );
}

export function TreeScreen(props: Props): ReactNode {
  const t = useText();
  const query = useQueryState();
  const { name, label, traits } = useSite().resource(props.resource);
  const { locale, roots, isCut } = props.view;
  return (
    <>
      <PageHeader parent={{ label, href: listPath(name, { locale }) }} title={t("Tree")} namesZone={false}>
        {traits.locale && <LocaleSelect value={locale} onChange={(chosen) => query.go({ locale: chosen })} />}
      </PageHeader>
      {isCut && (
        <div className="p-4">
          <Notice tone="info">{t("There are too many records to draw them all. The list has the rest.")}</Notice>
        </div>
      )}
      {roots.length === 0 && (
        <EmptyState
          icon={ListTree}
          title={t("Nothing here yet")}
          text={t("Create the first record, or import a table.")}
        />
      )}
      <ul>
        {roots.map((node) => (
          <Branch key={node.id} {...props} node={node} depth={0} />
        ))}
      </ul>
    </>
  );
}
