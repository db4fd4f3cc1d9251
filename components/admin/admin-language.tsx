"use client";
import { DirectionProvider } from "@base-ui/react/direction-provider";
import type { ComponentProps, ReactNode } from "react";
import { textDirection } from "@/lib/model/localization/display";
import { MessagesProvider } from "../intl/messages-provider";

/** The admin's words, and the direction in which its menus open and its arrow keys move. */
export function AdminLanguage({ children, ...props }: ComponentProps<typeof MessagesProvider>): ReactNode {
  return (
    <MessagesProvider {...props}>
      <DirectionProvider direction={textDirection(props.locale)}>{children}</DirectionProvider>
    </MessagesProvider>
  );
}
