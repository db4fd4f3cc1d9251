import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useTransition } from "react";
import { withQuery } from "@/lib/admin/paths";

type Changes = Record<string, string | number | undefined>;

export interface QueryState {
  /** The page's address with some parameters changed. */
  href: (changes: Changes) => string;
  go: (changes: Changes, how?: "push" | "replace") => void;
  isPending: boolean;
}

/** A screen's state lives in its address, so that it can be bookmarked, shared and returned to. */
export function useQueryState(): QueryState {
  const router = useRouter();
  const pathname = usePathname();
  const params = useSearchParams();
  const [isPending, startTransition] = useTransition();
  const href: QueryState["href"] = (changes) => withQuery(pathname, { ...Object.fromEntries(params), ...changes });
  return {
    href,
    go: (changes, how = "push") => startTransition(() => router[how](href(changes), { scroll: "page" in changes })),
    isPending,
  };
}
