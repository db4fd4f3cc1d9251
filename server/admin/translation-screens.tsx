import type { ReactNode } from "react";
import {
  CoverageScreen,
  GlossaryScreen,
  MemoryScreen,
  QueueScreen,
  RunsScreen,
  WorkbenchScreen,
} from "@/components/admin/screens";
import { queueView } from "@/lib/admin/queue-view";
import { lenientPageNumber } from "@/lib/content/reads/paging";
import { listTerms } from "@/lib/features/glossary/edit-terms";
import { listRuns } from "@/lib/features/machine-translation/runs/read-runs";
import { memorySizes } from "@/lib/features/memory/memory-sizes";
import { listMessages } from "@/lib/features/messages/workbench/list-messages";
import { canTranslate } from "@/lib/features/translation/aids";
import { translationCoverage } from "@/lib/features/translation/coverage";
import { missing, type Screen, type Screens, titled, type Visit } from "./screen";

const forTranslators = (title: Screen["title"], render: (visit: Visit) => Promise<ReactNode>): Screen => ({
  title,
  needs: "nothing",
  render: (visit) => (canTranslate(visit.context) ? render(visit) : missing()),
});

export const translationScreens: Screens = {
  translations: {
    title: titled("Coverage"),
    render: async ({ context }) => <CoverageScreen coverage={await translationCoverage(context)} />,
  },
  "translations/queue": forTranslators(titled("Queue"), async ({ context, query }) => (
    <QueueScreen view={await queueView(context, query)} />
  )),
  "translations/glossary": forTranslators(titled("Glossary"), async ({ context, query }) => {
    const q = query.q?.replaceAll("\0", "").trim().slice(0, 200) ?? "";
    return (
      <GlossaryScreen q={q} page={await listTerms(context, { q, page: lenientPageNumber(query.page), limit: 100 })} />
    );
  }),
  "translations/memory": forTranslators(titled("Translation memory"), async ({ context }) => (
    <MemoryScreen sizes={await memorySizes(context)} />
  )),
  "translations/machine": forTranslators(titled("Machine translation"), async ({ context }) => (
    <RunsScreen runs={await listRuns(context)} />
  )),
  "translations/messages": {
    title: titled("Messages"),
    needs: "edit-messages",
    render: async ({ context, query }) => <WorkbenchScreen list={await listMessages(context, query)} />,
  },
};
