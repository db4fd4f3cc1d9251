import dynamic from "next/dynamic";

export const LazyInheritDialog = dynamic(async () => (await import("./inherit-dialog")).InheritDialog, { ssr: false });
