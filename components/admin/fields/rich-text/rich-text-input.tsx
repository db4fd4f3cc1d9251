"use client";
import { type Editor, EditorContent, useEditor } from "@tiptap/react";
import clsx from "clsx";
import { type ReactNode, type Ref, useEffect, useImperativeHandle, useRef } from "react";
import type { ControlProps } from "../../../ui/labelled";
import { EXTENSIONS } from "./extensions";
import { fitPastedHtml } from "./pasted-html";
import { RichTextToolbar } from "./rich-text-toolbar";

interface Props extends ControlProps {
  ref?: Ref<Pick<HTMLElement, "focus">>;
  label: string;
  language: { lang?: string; dir?: string };
  value: string;
  onChange: (html: string) => void;
  readOnly: boolean;
}

function htmlOf(editor: Editor): string {
  if (editor.isEmpty) return "";
  const { body } = new DOMParser().parseFromString(editor.getHTML(), "text/html");
  for (const element of body.querySelectorAll("*")) {
    for (const name of element.getAttributeNames())
      if (name !== "href" && name !== "start") element.removeAttribute(name);
  }
  return body.innerHTML;
}

const transformPastedHTML = (html: string): string => fitPastedHtml(html, new URL(location.href));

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
  // The editor spells a text in its own way. An edit that is undone gives back the spelling that it came in.
  const given = useRef<{ value: string; html: string }>(undefined);
  const editor = useEditor({
    // This is loaded in the browser only.
    immediatelyRender: true,
    extensions: EXTENSIONS,
    content: value,
    editable: !readOnly,
    // The others take the stars and underscores of pasted text for Markdown, and remove them.
    enablePasteRules: ["link"],
    editorProps: { attributes, transformPastedHTML },
    onUpdate({ editor: updated }) {
      const html = htmlOf(updated);
      onChange(html === given.current?.html ? given.current.value : html);
    },
  });
  useImperativeHandle(ref, () => ({ focus: () => editor.commands.focus() }), [editor]);
  useEffect(() => editor.setEditable(!readOnly, false), [editor, readOnly]);
  useEffect(() => {
    const html = htmlOf(editor);
    given.current ??= { value, html };
    if (value === html || (value === given.current.value && html === given.current.html)) return;
    editor.chain().setMeta("preventAutolink", true).setContent(value, { emitUpdate: false }).run();
    given.current = { value, html: htmlOf(editor) };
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
