"use client";
import { Search } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Input } from "../../ui/controls";

const PAUSE_MS = 200;

interface Props {
  label: string;
  /** The search whose results are shown. */
  value: string;
  onSearch: (text: string) => void;
}

/** Searches as one types. Results that arrive late never overwrite what has been typed since. */
export function SearchBox({ label, value, onSearch }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [hasFocus, setHasFocus] = useState(false);
  if (!hasFocus && typed?.trim() === value) setTyped(undefined);

  const search = useEffectEvent(onSearch);
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => search(typed.trim()), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <div role="search" className="relative min-w-36 flex-1 sm:max-w-xs">
      <Search className="pointer-events-none absolute inset-s-2.5 top-1/2 -translate-y-1/2 text-muted" />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        value={typed ?? value}
        onChange={({ target }) => {
          setTyped(target.value);
          // The focus may have come before the scripts did.
          setHasFocus(target === document.activeElement);
        }}
        onFocus={() => setHasFocus(true)}
        onBlur={() => setHasFocus(false)}
        className="ps-8"
      />
    </div>
  );
}
