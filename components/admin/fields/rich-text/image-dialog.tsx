"use client";
import { Selection } from "@tiptap/pm/state";
import type { Editor } from "@tiptap/react";
import { type ReactNode, type SubmitEvent, useId, useState } from "react";
import { WHOLE } from "@/lib/features/media/urls";
import { asImageField } from "@/lib/model/fields/rich-text/image-field";
import type { MediaItem } from "@/lib/schema/media/value";
import { Dialog, DialogButtons } from "../../../ui/dialog";
import { useText } from "../../../ui/use-text";
import { call } from "../../call";
import { useLoaded } from "../../use-loaded";
import type { FieldControlProps } from "../control-props";
import { MediaControl } from "../media/control";
import { leaveRoomAtEnd, type TextImage } from "./references";

interface Props extends Pick<FieldControlProps, "field" | "setting"> {
  editor: Editor;
  /** A file that was pasted or dropped, and has been uploaded. */
  uploaded?: MediaItem;
  onClose: () => void;
}

/** An image that stayed selected would be replaced by the next key. */
function moveBehindImage(editor: Editor): void {
  const { to } = editor.state.selection;
  leaveRoomAtEnd(editor);
  const { tr, doc } = editor.state;
  if (editor.isActive("image")) editor.view.dispatch(tr.setSelection(Selection.near(doc.resolve(to))));
}

/** Adds an image where the cursor is, or changes the one that is selected. */
export function ImageDialog({ editor, field, setting, uploaded, onClose }: Props): ReactNode {
  const t = useText();
  const id = useId();
  const [present] = useState(() => (editor.isActive("image") ? (editor.getAttributes("image") as TextImage) : null));
  // The text does not hold the file's name and size.
  const details = useLoaded(() => call("media.get", { id: present?.id ?? 0 }), present !== null && !uploaded);
  const [chosen, setChosen] = useState((uploaded && { ...uploaded, alt: "" }) as TextImage | null | undefined);
  const image = chosen === undefined ? present : chosen;
  const file = details?.ok ? details.data : undefined;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const chain = editor.chain().focus();
    if (image) {
      const { id: upload, key, seal, width, height, alt } = image;
      const attrs = { id: upload, key, seal: seal ?? null, width, height, alt: alt.trim() };
      (present ? chain.updateAttributes("image", attrs) : chain.insertContent({ type: "image", attrs })).run();
      if (!present) moveBehindImage(editor);
    } else if (present) chain.deleteSelection().run();
    onClose();
  }

  return (
    <Dialog title={t("Image")} onClose={onClose}>
      <form onSubmit={submit}>
        {present && !uploaded && !details ? (
          <div className="h-64" />
        ) : (
          <MediaControl
            {...{ id, setting }}
            aria-describedby=""
            aria-invalid={false}
            field={{ ...asImageField(field), label: t("Image") }}
            value={image && { name: `#${image.id}`, type: "", size: 0, ...file, ...WHOLE, ...image }}
            onChange={(value) => setChosen(value as TextImage | null)}
            readOnly={false}
            mayCrop={false}
          />
        )}
        <DialogButtons type="submit">{t("Apply")}</DialogButtons>
      </form>
    </Dialog>
  );
}
