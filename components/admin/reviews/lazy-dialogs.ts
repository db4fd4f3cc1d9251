import dynamic from "next/dynamic";

export const LazyAskDialog = dynamic(async () => (await import("./ask-dialog")).AskDialog, { ssr: false });
export const LazyStepDialog = dynamic(async () => (await import("./step-dialog")).StepDialog, { ssr: false });
