import { CoverageScreen, WorkbenchScreen } from "@/components/admin/screens";
import { listMessages } from "@/lib/features/messages/workbench/list-messages";
import { translationCoverage } from "@/lib/features/translation/coverage";
import { type Screens, titled } from "./screen";

export const translationScreens: Screens = {
  translations: {
    title: titled("Coverage"),
    render: async ({ context }) => <CoverageScreen coverage={await translationCoverage(context)} />,
  },
  "translations/messages": {
    title: titled("Messages"),
    needs: "edit-messages",
    render: async ({ context, query }) => <WorkbenchScreen list={await listMessages(context, query)} />,
  },
};
