"use client";
import { Bot } from "lucide-react";
import type { ReactNode } from "react";
import type { RunView } from "@/lib/features/machine-translation/runs/read-runs";
import { Card } from "../../ui/card";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { PageHeader } from "../shell/page-header";
import { PageBody } from "../shell/page-parts";
import { useSite } from "../site-context";
import { Time } from "../time/time";
import { RunProgress } from "./run-progress";
import { TranslateButton } from "./translate-button";

export interface Props {
  runs: RunView[];
}

export function RunsScreen({ runs }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  return (
    <>
      <PageHeader title={t("Machine translation")}>
        <TranslateButton />
      </PageHeader>
      <PageBody>
        {runs.length === 0 && (
          <EmptyState
            icon={Bot}
            title={t("Nothing has been machine-translated lately")}
            text={
              site.hasEngine
                ? t("What you have translated appears here, with its progress.")
                : t("No engine is set up. Whoever runs the site can add one.")
            }
          />
        )}
        {runs.map((run) => (
          <Card
            key={run.id}
            title={[site.localeName(run.locale), run.subject].filter(Boolean).join(" · ")}
            aside={
              <span className="text-end text-xs text-muted">
                <bdi>{run.actorName}</bdi> · <Time value={run.createdAt} />
              </span>
            }
          >
            <div className="p-4">
              <RunProgress run={run} />
            </div>
          </Card>
        ))}
      </PageBody>
    </>
  );
}
