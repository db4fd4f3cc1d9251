"use client";
import { type ReactNode, useState } from "react";
import type { PageView } from "@/lib/features/preview/reach";
import { mayLeave } from "../admin/form/unsaved";
import { LocaleSelect } from "../admin/locale-select";
import { MessageKey } from "../admin/messages/message-row";
import { TimedMessageEditor } from "../admin/messages/timed-message-editor";

interface Props {
  name: string;
  pageLocale: string;
  onPage: PageView;
  onClose: () => void;
}

/** Begins in the page's locale, and can go on to any other. */
export function PageMessageEditor({ name, pageLocale, onPage, onClose }: Props): ReactNode {
  const [locale, setLocale] = useState(pageLocale);
  return (
    <>
      <div className="mb-2 grid grid-cols-[minmax(0,1fr)_auto] items-center gap-3">
        <MessageKey name={name} />
        <LocaleSelect value={locale} onChange={(next) => mayLeave() && setLocale(next)} />
      </div>
      <TimedMessageEditor {...{ locale, name, onPage, onClose }} />
    </>
  );
}
