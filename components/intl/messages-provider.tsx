"use client";
import { type IntlError, NextIntlClientProvider } from "next-intl";
import { type ComponentProps, type ReactNode, useCallback, useMemo } from "react";
import type { Entries } from "@/lib/features/messages/admin-words";
import { messageHooks } from "@/lib/formats/messages/format/hooks";
import { nestMessages } from "@/lib/formats/messages/format/nest";

type Props = Pick<ComponentProps<typeof NextIntlClientProvider>, "formats" | "now" | "timeZone" | "children"> & {
  locale: string;
  entries: Entries;
};

/** A missing message is no fault: it is registered for translators. */
const onError = (error: IntlError): void => void (error.code === "MISSING_MESSAGE" || console.error(error));

/** Messages travel as a flat list, since no JSON object can hold both `users` and `users.view`. */
export function MessagesProvider({ entries, ...props }: Props): ReactNode {
  const { locale } = props;
  const messages = useMemo(() => nestMessages(entries) as object, [entries]);
  const getMessageFallback = useCallback(
    ({ namespace, key: name }: { namespace?: string; key: string }): string => {
      const key = namespace ? `${namespace}.${name}` : name;
      messageHooks.onMissing?.(locale, key);
      return messageHooks.markOf?.(key, undefined)?.(key) ?? key;
    },
    [locale],
  );
  return <NextIntlClientProvider {...props} {...{ messages, onError, getMessageFallback }} />;
}
