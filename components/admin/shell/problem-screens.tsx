"use client";
import { CircleAlert, FileQuestionMark } from "lucide-react";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { Button, ButtonLink } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { PageHeader } from "./page-header";

export function NotFoundScreen(): ReactNode {
  const t = useText();
  // Only this sets the status to 404. The browser then draws the screen itself, inside the admin and not as the app's page.
  if (typeof window === "undefined") notFound();
  return (
    <>
      <PageHeader title={t("Not found")} namesZone={false} />
      <EmptyState
        icon={FileQuestionMark}
        title={t("There is nothing at this address")}
        text={t("It may have been renamed or deleted.")}
      >
        <ButtonLink href={ADMIN_PATH}>{t("Go to the start")}</ButtonLink>
      </EmptyState>
    </>
  );
}

export function ErrorScreen({ retry }: { retry: () => void }): ReactNode {
  const t = useText();
  return (
    <>
      <PageHeader title={t("Error")} namesZone={false} />
      <EmptyState
        icon={CircleAlert}
        title={t("This page could not be loaded")}
        text={t("The cause is in the server’s log. Nothing was changed.")}
      >
        <Button onClick={retry}>{t("Try again")}</Button>
      </EmptyState>
    </>
  );
}
