import type { ReactNode } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import { Notice } from "../ui/notice";
import { useText } from "../ui/use-text";

/** An action's data, and until then that it is loading or why it has failed. */
export function Loaded<Data>({
  result,
  children,
}: {
  result: ActionResult<Data> | undefined;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const t = useText();
  if (!result)
    return <div role="status" aria-label={t("Loading")} className="h-40 animate-pulse rounded-md bg-hover" />;
  return result.ok ? children(result.data) : <Notice tone="danger">{result.message}</Notice>;
}
