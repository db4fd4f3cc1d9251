"use client";
import { DirectionProvider } from "@base-ui/react/direction-provider";
import type { ComponentProps, ReactNode } from "react";
import { withLatinDigits } from "@/lib/base/locale/formatters";
import { textDirection } from "@/lib/model/localization/display";
import { MessagesProvider } from "../intl/messages-provider";

/** The admin's words and digits, and the direction in which its menus open and its arrow keys move. */
export function AdminLanguage({ children, ...props }: ComponentProps<typeof MessagesProvider>): ReactNode {
  return (
    <MessagesProvider {...props} locale={withLatinDigits(props.locale)}>
      <DirectionProvider direction={textDirection(props.locale)}>{children}</DirectionProvider>
    </MessagesProvider>
  );
}
