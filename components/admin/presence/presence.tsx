"use client";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Colleague, Report } from "@/lib/features/presence/presence";
import { newItemId } from "@/lib/model/fields/group/items";
import type { Row } from "@/lib/schema/row";
import { callInBackground } from "../call-in-background";
import { usePulse } from "../use-pulse";

const Colleagues = dynamic(async () => (await import("./colleagues")).Colleagues, { ssr: false });

const EVERY_MS = 15_000;

interface Props {
  resource: ResourceView;
  row: Row;
  locale: string;
  isEditing: boolean;
}

/** Tells the server that this form is open, and shows who else has its record open. */
export function Presence({ resource, row, locale, isEditing }: Props): ReactNode {
  const [colleagues, setColleagues] = useState<Colleague[]>([]);
  const [form] = useState(newItemId);
  const turn = useRef(0);

  async function report(state: Report["state"] = isEditing ? "editing" : "viewing"): Promise<void> {
    const isClosed = state === "closed";
    if (isClosed && turn.current === 0) return;
    const own = ++turn.current;
    const input = { resource: resource.name, id: row.id, rowId: row.rowId, locale, form, turn: own, state };
    const others = await callInBackground("form.presence", input, { outlivesPage: isClosed });
    if (own === turn.current) setColleagues(others ?? []);
  }

  usePulse(report, EVERY_MS);
  const reportChange = useEffectEvent(() => document.hidden || report());
  useEffect(() => {
    const timer = setTimeout(() => void reportChange());
    return () => clearTimeout(timer);
  }, [isEditing]);

  const reportClosed = useEffectEvent(() => report("closed"));
  useEffect(() => {
    const onHide = (): void => void reportClosed();
    addEventListener("pagehide", onHide);
    return () => {
      removeEventListener("pagehide", onHide);
      onHide();
    };
  }, []);

  const here = { version: row.version, locale: row.locale && locale };
  return colleagues.length > 0 && <Colleagues colleagues={colleagues} here={here} />;
}
