"use client";
import { Table2 } from "lucide-react";
import type { ReactNode } from "react";
import { inSiteFolder } from "@/lib/base/network/site-folder";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { PageHeader } from "../shell/page-header";

/** The dashboard of a site that has not registered a resource yet. */
export function NoResources({ folder }: { folder: string | undefined }): ReactNode {
  const t = useText();
  const steps = [
    [t("Write a table"), inSiteFolder({ folder }, "db/schema.ts")],
    [t("Register it as a resource"), "almanac.config.ts"],
    [t("Migrate the database"), "npx almanac migrate"],
  ];
  return (
    <>
      <PageHeader title={t("Dashboard")} />
      <EmptyState
        icon={Table2}
        title={t("This site has no resources yet")}
        text={t("Each gets a list, a form and an API. The steps are in {file}.", {
          file: folder ? "docs/mounting.md" : "docs/tutorial.md",
        })}
      >
        <ol className="w-full divide-y rounded-xl border text-start text-sm">
          {steps.map(([step, place]) => (
            <li key={place} className="flex flex-wrap items-baseline justify-between gap-x-4 px-4 py-3">
              {step}
              <code dir="ltr" className="font-mono text-xs text-muted">
                {place}
              </code>
            </li>
          ))}
        </ol>
      </EmptyState>
    </>
  );
}
