// A comment that is not sent yet outlasts its panel, and where the browser allows it, its tab.
import type { Person } from "@/lib/features/comments/mention-text";
import { forgetTyping, keepTyping, keptTyping, typingKey } from "../recovery/kept-typing";
import { useSite } from "../site-context";

export interface Unsent {
  text: string;
  /** Those who were chosen in the picker. */
  picked: Person[];
}

const refused = new Map<string, Unsent>();

export function useUnsentKey(): (...parts: (string | number)[]) => string {
  const { user } = useSite();
  return (...parts) => typingKey(user.id, "comment", ...parts);
}

export function unsentAt(key: string): Unsent | undefined {
  const { text, picked } = refused.get(key) ?? keptTyping<Unsent>(key) ?? {};
  return typeof text === "string" && Array.isArray(picked) ? { text, picked } : undefined;
}

export function keepUnsent(key: string, unsent: Unsent | undefined): void {
  refused.delete(key);
  if (!unsent?.text.trim()) forgetTyping(key);
  else if (!keepTyping(key, unsent)) refused.set(key, unsent);
}
