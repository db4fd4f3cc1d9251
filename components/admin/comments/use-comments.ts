import { useSearchParams } from "next/navigation";
import { useMemo, useRef, useState } from "react";
import type { FormView } from "@/lib/admin/form-view";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Thread } from "@/lib/features/comments/read-threads";
import { headOf } from "@/lib/model/fields/group/paths";
import { findField } from "@/lib/model/resources/fields-of";
import { parseId, type Row } from "@/lib/schema/row";
import { callInBackground } from "../call-in-background";
import { usePulse } from "../use-pulse";

/** What the panel was opened for: a thread, a field or block, or else the record. */
export interface Focus {
  thread?: number;
  path?: string;
}

export interface Comments {
  resource: ResourceView;
  row: Row;
  threads: readonly Thread[];
  /** None while the panel is closed. */
  focus: Focus | undefined;
  setFocus: (focus: Focus | undefined) => void;
  reload: () => Promise<void>;
  /** Takes over what a write has made of a thread. */
  put: (id: number, thread: Thread | undefined) => void;
}

const [OPEN_MS, CLOSED_MS] = [10_000, 60_000];

/** Whether a thread belongs in this form. A synced field is the same in all locales of a version. */
export function isHere({ resource, row }: Pick<Comments, "resource" | "row">, thread: Thread): boolean {
  if (thread.row.isInTrash || thread.row.version !== row.version) return false;
  return thread.row.locale === row.locale || Boolean(thread.path && findField(resource, headOf(thread.path))?.synced);
}

/** A field's or block's threads are also those inside it. */
export const isAbout = (thread: Thread, path: string): boolean => `${thread.path ?? ""}.`.startsWith(`${path}.`);

/** A record's threads, which come with its page and are then kept up to date. */
export function useComments(resource: ResourceView, { row }: FormView, given?: Thread[]): Comments | undefined {
  const linked = parseId(useSearchParams().get("thread") ?? undefined);
  const [known, setKnown] = useState({ given, threads: given ?? [] });
  const [shown, setShown] = useState<{ linked?: number; focus?: Focus }>({});
  if (known.given !== given) setKnown({ given, threads: given ?? [] });
  if (shown.linked !== linked) setShown({ linked, focus: linked ? { thread: linked } : shown.focus });
  const turn = useRef(0);
  const { threads } = known;
  const { focus } = shown;

  const comments = useMemo((): Comments | undefined => {
    if (!row || !given) return undefined;
    return {
      ...{ resource, row, threads, focus },
      setFocus(next) {
        setShown((before) => ({ ...before, focus: next }));
        const url = new URL(location.href);
        if (!url.searchParams.has("thread")) return;
        url.searchParams.delete("thread");
        history.replaceState(null, "", url);
      },
      async reload() {
        const own = ++turn.current;
        const fresh = await callInBackground("records.listThreads", { resource: resource.name, id: row.id });
        // An answer that was under way during a write may not know of it.
        if (fresh && own === turn.current) setKnown((before) => ({ ...before, threads: fresh }));
      },
      put(id, thread) {
        turn.current += 1;
        setKnown((before) => {
          const all = [...before.threads.filter((other) => other.id !== id), ...(thread ? [thread] : [])];
          return { ...before, threads: all.sort((a, b) => a.id - b.id) };
        });
      },
    };
  }, [resource, row, given, threads, focus]);

  usePulse(() => comments?.reload(), focus ? OPEN_MS : CLOSED_MS);
  return comments;
}
