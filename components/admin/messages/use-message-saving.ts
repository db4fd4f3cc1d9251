import { useState } from "react";
import type { MessageLine } from "@/lib/features/messages/workbench/lines";
import type { Occasion } from "@/lib/features/messages/workbench/message-timing";
import { call } from "../call";
import { useAction } from "../use-action";

export interface MessageSaving {
  busy: boolean;
  /** The stored text that the user knows of. */
  known: string;
  setKnown: (text: string) => void;
  /** Someone else has saved `known` since the edit began. */
  isContested: boolean;
  /** Why a text was refused. */
  refusal: { value: string | null; message: string } | undefined;
  /** `null` removes the override. Resolves to whether it was written. */
  write: (value: string | null) => Promise<boolean>;
}

/** With an occasion, it writes the text for that event. */
export function useMessageSaving(
  { locale, key, value: everyday }: MessageLine,
  occasion?: Occasion & { publishReady?: boolean },
): MessageSaving {
  const { busy, run } = useAction();
  const [known, setKnown] = useState(occasion ? (occasion.text?.value ?? "") : everyday);
  const [isContested, setContested] = useState(false);
  const [refusal, setRefusal] = useState<MessageSaving["refusal"]>();

  async function write(value: string | null): Promise<boolean> {
    const address = { locale, key, previous: known, eventId: occasion?.eventId };
    const result = await run<unknown>(() =>
      value === null
        ? call("messages.delete", address)
        : call("messages.save", { ...address, value, publishReady: occasion?.publishReady }),
    );
    if (result.ok) return true;
    const current = result.code === "conflict" ? await run(() => call("messages.details", address)) : undefined;
    setContested(Boolean(current?.ok));
    setRefusal(current?.ok ? undefined : { value, message: result.issues[0]?.message ?? result.message });
    // Having been told of the other edit, the user may save over it.
    if (current?.ok) setKnown(occasion ? (current.data.timing?.chosen?.text?.value ?? "") : current.data.line.value);
    return false;
  }
  return { busy, known, setKnown, isContested, refusal, write };
}
