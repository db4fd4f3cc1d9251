import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { SignInScreen } from "@/components/admin/session/entrance-pages";
import { hasUsers } from "@/lib/access/first-admin";
import { firstValues, returnPath } from "@/lib/admin/paths";
import type { AdminPageProps } from "@/server/admin-page";
import { requestEngine } from "@/server/engine";
import { currentActor } from "@/server/session";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: AdminPageProps): Promise<ReactNode> {
  const next = returnPath(firstValues(await searchParams).next);
  if (await currentActor()) redirect(next);
  const engine = await requestEngine();
  return <SignInScreen site={engine.config.name} next={next} hasUsers={await hasUsers(engine)} />;
}
