import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { WorkbenchScreen } from "@/components/admin/messages/workbench-screen";
import { can } from "@/lib/access/context";
import { firstValues } from "@/lib/admin/paths";
import { listMessages } from "@/lib/messages/workbench/list-messages";
import { type AdminPageProps, titled } from "@/server/admin-page";
import { adminContext } from "@/server/session";

export const generateMetadata = titled("Messages");

export default async function MessagesPage({ searchParams }: AdminPageProps): Promise<ReactNode> {
  const context = await adminContext();
  if (!can(context, "edit-messages")) notFound();
  return <WorkbenchScreen list={await listMessages(context, firstValues(await searchParams))} />;
}
