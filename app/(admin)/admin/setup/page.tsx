import type { ReactNode } from "react";
import { SetupScreen } from "@/components/admin/session/entrance-pages";
import { isSetupTokenValid } from "@/lib/access/first-admin";
import { firstValues } from "@/lib/admin/paths";
import { type AdminPageProps, titled } from "@/server/admin-page";
import { requestEngine } from "@/server/engine";

export const generateMetadata = titled("Create the first admin");

export default async function SetupPage({ searchParams }: AdminPageProps): Promise<ReactNode> {
  const { token = "" } = firstValues(await searchParams);
  const engine = await requestEngine();
  return <SetupScreen site={engine.config.name} token={(await isSetupTokenValid(engine, token)) ? token : undefined} />;
}
