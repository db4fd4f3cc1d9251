import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { WebhookScreen } from "@/components/admin/webhooks/webhook-screen";
import { can } from "@/lib/access/context";
import { firstValues } from "@/lib/admin/paths";
import { webhookView } from "@/lib/admin/webhook-view";
import { parseId } from "@/lib/schema/row";
import { type AdminPageProps, orNotFound, titled } from "@/server/admin-page";
import { adminContext } from "@/server/session";

export const generateMetadata = titled("Webhooks");

export default async function WebhookPage({
  params,
  searchParams,
}: AdminPageProps<{ id: string }>): Promise<ReactNode> {
  const context = await adminContext();
  if (!can(context, "manage-users")) notFound();
  const id = parseId((await params).id) ?? notFound();
  return <WebhookScreen view={await orNotFound(webhookView(context, id, firstValues(await searchParams)))} />;
}
