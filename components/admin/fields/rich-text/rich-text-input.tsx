"use client";
import { type Editor, EditorContent, useEditor } from "@tiptap/react";
import StarterKit from "@tiptap/starter-kit";
import clsx from "clsx";
import { type ReactNode, type Ref, useEffect, useImperativeHandle } from "react";
import { SAFE_ADDRESS } from "@/lib/rich-text/safe-address";
import type { ControlProps } from "../../../ui/labelled";
import { RichTextToolbar } from "./rich-text-toolbar";

interface Props extends ControlProps {
  ref?: Ref<Pick<HTMLElement, "focus">>;
  label: string;
  language: { lang?: string; dir?: string };
  value: string;
  onChange: (html: string) => void;
  readOnly: boolean;
}

/** Only what the server takes. Anything else that is pasted becomes plain text. */
const EXTENSIONS = [
  StarterKit.configure({
    heading: { levels: [2, 3] },
    link: { openOnClick: false, defaultProtocol: "https", isAllowedUri: (href) => SAFE_ADDRESS.test(href) },
    codeBlock: false,
    horizontalRule: false,
    trailingNode: false,
  }),
];

function htmlOf(editor: Editor): string {
  if (editor.isEmpty) return "";
  const { body } = new DOMParser().parseFromString(editor.getHTML(), "text/html");
  for (const element of body.querySelectorAll("*")) {
    for (const name of element.getAttributeNames())
      if (name !== "href" && name !== "start") element.removeAttribute(name);
  }
  return body.innerHTML;
}

export function RichTextInput({ ref, label, language, value, onChange, readOnly, id, ...control }: Props): ReactNode {
  const attributes = {
    ...language,
    id,
    role: "textbox",
    "aria-label": label,
    "aria-multiline": "true",
    "aria-readonly": String(readOnly),
    "aria-describedby": control["aria-describedby"],
    "aria-invalid": String(control["aria-invalid"]),
    class: "rich-text min-h-24 px-2.5 py-1.5 outline-none pointer-coarse:text-[1rem]",
  };
  const editor = useEditor({
    // This is loaded in the browser only.
    immediatelyRender: true,
    extensions: EXTENSIONS,
    content: value,
    editable: !readOnly,
    editorProps: { attributes },
    onUpdate: (event) => onChange(htmlOf(event.editor)),
  });
  useImperativeHandle(ref, () => ({ focus: () => editor.commands.focus() }), [editor]);
  useEffect(() => editor.setEditable(!readOnly, false), [editor, readOnly]);
  useEffect(() => {
    if (value !== htmlOf(editor)) editor.commands.setContent(value, { emitUpdate: false });
  }, [editor, value]);

  return (
    <div
      className={clsx(
        "rounded-md border -outline-offset-1 outline-accent has-[[role=textbox]:focus]:outline-2",
        control["aria-invalid"] ? "border-danger" : "border-edge",
        readOnly ? "bg-canvas text-muted" : "bg-surface shadow-xs",
      )}
    >
      {!readOnly && <RichTextToolbar editor={editor} />}
      <EditorContent editor={editor} />
    </div>
  );
}
