import { headers } from "next/headers";
import type { ReactNode } from "react";
import { nonceOf, POLICY_HEADER } from "@/lib/http/guards/content-policy";
import { recordEarlyInput } from "./recorder";

export async function RecorderScript(): Promise<ReactNode> {
  const nonce = nonceOf((await headers()).get(POLICY_HEADER) ?? "");
  return (
    // A browser hides the nonce from scripts, which React would take for a mismatch.
    <script nonce={nonce} suppressHydrationWarning>{`(${recordEarlyInput})()`}</script>
  );
}
