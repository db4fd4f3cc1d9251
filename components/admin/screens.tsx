"use client";
// One route serves every screen, and only a client module can split code. So each is loaded when it is first shown.
import "../ui/without-eval";
import dynamic from "next/dynamic";

export const AccountScreen = dynamic(async () => (await import("./access/account-screen")).AccountScreen);
export const ActivityScreen = dynamic(async () => (await import("./history/activity-screen")).ActivityScreen);
export const CalendarScreen = dynamic(async () => (await import("./calendar/calendar-screen")).CalendarScreen);
export const CompareScreen = dynamic(async () => (await import("./versions/compare-screen")).CompareScreen);
export const CoverageScreen = dynamic(async () => (await import("./translation/coverage-screen")).CoverageScreen);
export const Dashboard = dynamic(async () => (await import("./planning/dashboard")).Dashboard);
export const DifferencesScreen = dynamic(async () => (await import("./planning/differences-screen")).DifferencesScreen);
export const DraftsScreen = dynamic(async () => (await import("./drafts/drafts-screen")).DraftsScreen);
export const EnrolScreen = dynamic(async () => (await import("./session/enrol-screen")).EnrolScreen);
export const EventScreen = dynamic(async () => (await import("./events/event-screen")).EventScreen);
export const EventsScreen = dynamic(async () => (await import("./events/events-screen")).EventsScreen);
export const ForgotScreen = dynamic(async () => (await import("./session/forgot-screen")).ForgotScreen);
export const FrontEndScreen = dynamic(async () => (await import("./front-end/front-end-screen")).FrontEndScreen);
export const GlossaryScreen = dynamic(async () => (await import("./glossary/glossary-screen")).GlossaryScreen);
export const HistoryScreen = dynamic(async () => (await import("./history/history-screen")).HistoryScreen);
export const MemoryScreen = dynamic(async () => (await import("./translation/memory-screen")).MemoryScreen);
export const NoResources = dynamic(async () => (await import("./planning/no-resources")).NoResources);
export const PasswordScreen = dynamic(async () => (await import("./session/entrance-pages")).PasswordScreen);
export const PreflightScreen = dynamic(async () => (await import("./planning/preflight-screen")).PreflightScreen);
export const PreviewLinksScreen = dynamic(
  async () => (await import("./previews/preview-links-screen")).PreviewLinksScreen,
);
export const QueueScreen = dynamic(async () => (await import("./translator-queue/queue-screen")).QueueScreen);
export const RecordForm = dynamic(async () => (await import("./form/record-form")).RecordForm);
export const RecordList = dynamic(async () => (await import("./list/record-list")).RecordList);
export const RecoverScreen = dynamic(async () => (await import("./session/recover-screen")).RecoverScreen);
export const ReviewScreen = dynamic(async () => (await import("./reviews/review-screen")).ReviewScreen);
export const ReviewsScreen = dynamic(async () => (await import("./reviews/reviews-screen")).ReviewsScreen);
export const RunsScreen = dynamic(async () => (await import("./machine-translation/runs-screen")).RunsScreen);
export const SetupScreen = dynamic(async () => (await import("./session/entrance-pages")).SetupScreen);
export const ShowScreen = dynamic(async () => (await import("./show/show-screen")).ShowScreen);
export const SignedInScreen = dynamic(async () => (await import("./session/signed-in-screen")).SignedInScreen);
export const SignInScreen = dynamic(async () => (await import("./session/entrance-pages")).SignInScreen);
export const TokensScreen = dynamic(async () => (await import("./access/tokens-screen")).TokensScreen);
export const TrashScreen = dynamic(async () => (await import("./history/trash-screen")).TrashScreen);
export const TreeScreen = dynamic(async () => (await import("./tree/tree-screen")).TreeScreen);
export const UsersScreen = dynamic(async () => (await import("./access/users-screen")).UsersScreen);
export const WebhookScreen = dynamic(async () => (await import("./webhooks/webhook-screen")).WebhookScreen);
export const WebhooksScreen = dynamic(async () => (await import("./webhooks/webhooks-screen")).WebhooksScreen);
export const WorkbenchScreen = dynamic(async () => (await import("./messages/workbench-screen")).WorkbenchScreen);
