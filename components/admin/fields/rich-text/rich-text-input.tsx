"use client";
import { Selection } from "@tiptap/pm/state";
import { type Editor, EditorContent, useEditor } from "@tiptap/react";
import clsx from "clsx";
import { type ReactNode, type Ref, useEffect, useImperativeHandle, useRef, useState } from "react";
import { ATTRIBUTES } from "@/lib/base/rich-text/elements";
import { IMAGE_TYPES } from "@/lib/features/media/accept";
import { languageAttributes } from "@/lib/model/localization/display";
import type { MediaItem } from "@/lib/schema/media/value";
import type { ControlProps } from "../../../ui/labelled";
import { UploadList } from "../../media/upload-list";
import { useUploads } from "../../media/use-uploads";
import type { FieldControlProps } from "../control-props";
import { EXTENSIONS } from "./extensions";
import { ImageDialog } from "./image-dialog";
import { LinkDialog } from "./link-dialog";
import type { Loss } from "./paste/losses";
import { PasteNotice } from "./paste/paste-notice";
import { fitPastedHtml } from "./paste/pasted-html";
import { RichTextToolbar } from "./rich-text-toolbar";

interface Props extends ControlProps, Pick<FieldControlProps, "field" | "setting"> {
  ref?: Ref<Pick<HTMLElement, "focus">>;
  value: string;
  onChange: (html: string) => void;
  readOnly: boolean;
}

function htmlOf(editor: Editor): string {
  if (editor.isEmpty) return "";
  const { body } = new DOMParser().parseFromString(editor.getHTML(), "text/html");
  for (const unstored of body.querySelectorAll("colgroup, body > :is(img, table) + p:last-child:empty"))
    unstored.remove();
  for (const element of body.querySelectorAll("*")) {
    for (const name of element.getAttributeNames())
      if (!ATTRIBUTES[element.localName]?.includes(name)) element.removeAttribute(name);
  }
  return body.innerHTML;
}

/** A file that comes by itself. Word also sends a picture of the text that was copied. */
const loneFile = (data: DataTransfer | null): File | undefined =>
  data?.getData("text/html") && data.getData("text/plain").trim() && !data.types.includes("text/uri-list")
    ? undefined
    : data?.files[0];

export function RichTextInput({ ref, field, setting, value, onChange, readOnly, id, ...control }: Props): ReactNode {
  const [dialog, setDialog] = useState<{ name: "link" | "image"; uploaded?: MediaItem }>();
  const [losses, setLosses] = useState<Loss[]>([]);
  const uploads = useUploads((uploaded) => setDialog({ name: "image", uploaded }), IMAGE_TYPES);
  const close = (): void => setDialog(undefined);
  function upload(file: File | undefined): boolean {
    if (!file) return false;
    setLosses([]);
    uploads.add([file]);
    return true;
  }
  const attributes = {
    ...languageAttributes(setting.locale),
    id,
    role: "textbox",
    "aria-label": field.label,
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
    editorProps: {
      attributes,
      transformPastedHTML(pasted) {
        const fitted = fitPastedHtml(pasted, new URL(location.href));
        setLosses(fitted.losses);
        return fitted.html;
      },
      handlePaste: (_view, { clipboardData }) => upload(loneFile(clipboardData)),
      handleDrop(view, { dataTransfer, clientX, clientY }, _slice, isMoved) {
        if (isMoved || !upload(loneFile(dataTransfer))) return false;
        const place = view.posAtCoords({ left: clientX, top: clientY });
        if (place) view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(place.pos))));
        return true;
      },
      handleDoubleClickOn(view, _position, node) {
        if (node.type.name === "image" && view.editable) setDialog({ name: "image" });
      },
    },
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
      {!readOnly && <RichTextToolbar editor={editor} onOpen={(name) => setDialog({ name })} />}
      <EditorContent editor={editor} />
      <div className="sticky bottom-2 m-2 grid grid-cols-1 gap-2 rounded-lg bg-surface empty:hidden">
        {uploads.pending.length > 0 && <UploadList uploads={uploads} />}
        {losses.length > 0 && <PasteNotice losses={losses} onClose={() => setLosses([])} />}
      </div>
      {dialog?.name === "link" && <LinkDialog editor={editor} locale={setting.locale} onClose={close} />}
      {dialog?.name === "image" && (
        <ImageDialog {...{ editor, field, setting }} uploaded={dialog.uploaded} onClose={close} />
      )}
    </div>
  );
}
