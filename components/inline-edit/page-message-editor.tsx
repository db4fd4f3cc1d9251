"use client";
import { type ReactNode, useState } from "react";
import { call } from "../admin/call";
import { mayLeave } from "../admin/form/unsaved";
import { LocaleSelect } from "../admin/locale-select";
import { MessageEditor } from "../admin/messages/message-editor";
import { MessageKey } from "../admin/messages/message-row";
import { useLoaded } from "../admin/use-loaded";
import { Loaded } from "./loaded";

/** Begins in the page's locale, and can go on to any other. */
export function PageMessageEditor({
  name,
  pageLocale,
  onClose,
}: {
  name: string;
  pageLocale: string;
  onClose: () => void;
}): ReactNode {
  const [locale, setLocale] = useState(pageLocale);
  const result = useLoaded(() => call("messages.details", { locale, key: name }), locale);
  return (
    <>
      <div className="mb-2 grid grid-cols-[minmax(0,1fr)_auto] items-center gap-3">
        <MessageKey name={name} />
        <LocaleSelect value={locale} onChange={(next) => mayLeave() && setLocale(next)} />
      </div>
      <Loaded result={result}>
        {(details) => (
          <MessageEditor line={details.line} details={details} mayEdit={details.mayEdit} onClose={onClose} />
        )}
      </Loaded>
    </>
  );
}
