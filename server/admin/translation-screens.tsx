import { CoverageScreen, QueueScreen, WorkbenchScreen } from "@/components/admin/screens";
import { queueView } from "@/lib/admin/queue-view";
import { listMessages } from "@/lib/features/messages/workbench/list-messages";
import { canTranslate } from "@/lib/features/translation/aids";
import { translationCoverage } from "@/lib/features/translation/coverage";
import { missing, type Screens, titled } from "./screen";

export const translationScreens: Screens = {
  translations: {
    title: titled("Coverage"),
    render: async ({ context }) => <CoverageScreen coverage={await translationCoverage(context)} />,
  },
  "translations/queue": {
    title: titled("Queue"),
    needs: "nothing",
    render: async ({ context, query }) =>
      canTranslate(context) ? <QueueScreen view={await queueView(context, query)} /> : missing(),
  },
  "translations/messages": {
    title: titled("Messages"),
    needs: "edit-messages",
    render: async ({ context, query }) => <WorkbenchScreen list={await listMessages(context, query)} />,
  },
};
