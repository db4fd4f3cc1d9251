import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { WebhooksScreen } from "@/components/admin/webhooks/webhooks-screen";
import { can } from "@/lib/access/context";
import { resourceChoices } from "@/lib/admin/webhook-view";
import { listEndpoints } from "@/lib/webhooks/endpoints";
import { titled } from "@/server/admin-page";
import { adminContext } from "@/server/session";

export const generateMetadata = titled("Webhooks");

export default async function WebhooksPage(): Promise<ReactNode> {
  const context = await adminContext();
  if (!can(context, "manage-users")) notFound();
  return <WebhooksScreen endpoints={await listEndpoints(context)} resources={resourceChoices(context)} />;
}
