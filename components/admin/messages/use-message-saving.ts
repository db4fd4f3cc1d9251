import { useState } from "react";
import type { MessageLine } from "@/lib/features/messages/workbench/lines";
import type { Occasion } from "@/lib/features/messages/workbench/message-timing";
import type { ShownDraft } from "../../../lib/features/messages/drafts/read-drafts";
import { call } from "../call";
import { useAction } from "../use-action";

export interface MessageSaving {
  busy: boolean;
  /** The stored text that the user knows of. */
  known: string;
  /** The draft that they know of. */
  seenDraft: ShownDraft | undefined;
  setKnown: (text: string) => void;
  /** Someone else has saved `known` since the edit began. */
  isContested: boolean;
  /** Why a text was refused. */
  refusal: { value: string | null; message: string } | undefined;
  /** `null` removes the override. Resolves to whether it was written. */
  write: (value: string | null) => Promise<boolean>;
}

interface Drafting {
  /** The draft that the edit began from. */
  began: ShownDraft | undefined;
  savesDraft: boolean;
}

/** With an occasion, it writes the text for that event. */
export function useMessageSaving(
  { locale, key, value: everyday }: MessageLine,
  occasion?: Occasion & { publishReady?: boolean },
  { began, savesDraft }: Drafting = { began: undefined, savesDraft: false },
): MessageSaving {
  const { busy, run } = useAction();
  const [known, setKnown] = useState(occasion ? (occasion.text?.value ?? "") : everyday);
  const [seenDraft, setSeenDraft] = useState(began);
  const [isContested, setContested] = useState(false);
  const [refusal, setRefusal] = useState<MessageSaving["refusal"]>();

  async function write(value: string | null): Promise<boolean> {
    const address = { locale, key, previous: known, eventId: occasion?.eventId, draft: seenDraft?.revision ?? null };
    const result = await run<unknown>(() =>
      savesDraft
        ? call("messages.saveDraft", { ...address, value })
        : value === null
          ? call("messages.delete", address)
          : call("messages.save", { ...address, value, publishReady: occasion?.publishReady }),
    );
    if (result.ok && savesDraft) setSeenDraft(result.data as ShownDraft);
    if (result.ok) return true;
    const current = result.code === "conflict" ? await run(() => call("messages.details", address)) : undefined;
    setContested(Boolean(current?.ok));
    setRefusal(current?.ok ? undefined : { value, message: result.issues[0]?.message ?? result.message });
    // Having been told of the other edit, the user may save over it.
    if (current?.ok) setKnown(occasion ? (current.data.timing?.chosen?.text?.value ?? "") : current.data.line.value);
    if (current?.ok && savesDraft) setSeenDraft(current.data.draft);
    return false;
  }
  return { busy, known, seenDraft, setKnown, isContested, refusal, write };
}
