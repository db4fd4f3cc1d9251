"use client";
import { useRouter } from "next/navigation";
import { type ComponentProps, type ReactNode, useEffect, useRef, useTransition } from "react";
import type { FramedWindow } from "../admin/live-preview/frames";
import { Toolbar } from "./toolbar";

/** Lets the form around a live preview have the page rendered again, in place. */
function Refresher(): ReactNode {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();
  const onDone = useRef<() => void>(undefined);
  useEffect(() => {
    const framed: FramedWindow = window;
    framed.almanacRefresh = () =>
      new Promise((resolve) => {
        onDone.current = resolve;
        startTransition(() => router.refresh());
      });
    return () => void delete framed.almanacRefresh;
  }, [router]);
  useEffect(() => {
    if (!isPending) onDone.current?.();
  }, [isPending]);
  return null;
}

/** Both lie behind one lazy import, since a second one would add to every visitor's script. */
export function Tools(props: ComponentProps<typeof Toolbar> | { isLive: true }): ReactNode {
  return "isLive" in props ? <Refresher /> : <Toolbar {...props} />;
}
