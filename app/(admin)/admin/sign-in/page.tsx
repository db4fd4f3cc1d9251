import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { SignInScreen } from "@/components/admin/session/entrance-pages";
import { hasUsers } from "@/lib/access/first-admin";
import { firstValues, returnPath } from "@/lib/admin/paths";
import { type AdminPageProps, titled } from "@/server/admin-page";
import { requestEngine } from "@/server/engine";
import { currentActor } from "@/server/actor";

export const generateMetadata = titled("Sign in");

export default async function SignInPage({ searchParams }: AdminPageProps): Promise<ReactNode> {
  const next = returnPath(firstValues(await searchParams).next);
  if (await currentActor()) redirect(next);
  const engine = await requestEngine();
  return <SignInScreen site={engine.config.name} next={next} hasUsers={await hasUsers(engine)} />;
}
