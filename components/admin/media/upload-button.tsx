import { Upload } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button, type ButtonProps } from "../../ui/button";
import { useText } from "../../ui/use-text";

interface Props extends ButtonProps {
  accept?: readonly string[];
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

/** The `id` goes to the input, so that a field's label opens the choice of a file too. */
export function UploadButton({ id, accept, multiple, onFiles, ...button }: Props): ReactNode {
  const t = useText();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()}>
        <Upload />
        {t("Upload…")}
      </Button>
      <input
        {...{ id, multiple }}
        ref={input}
        type="file"
        hidden
        accept={accept?.join(",")}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
