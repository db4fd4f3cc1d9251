import { useFormatter } from "next-intl";
import { readableSize } from "@/lib/features/media/readable-size";
import { type Dimensions, type FileValue, isImage } from "@/lib/schema/media/value";

export interface FileFacts {
  size: (bytes: number) => string;
  pixels: (dimensions: Dimensions) => string;
  /** What stands under a file's name. */
  summary: (file: FileValue) => string;
}

export function useFileFacts(): FileFacts {
  const format = useFormatter();
  const size: FileFacts["size"] = (bytes) => format.number(...readableSize(bytes));
  // Isolated, or width and height would change places in a right-to-left line.
  const pixels: FileFacts["pixels"] = ({ width, height }) => `\u2066${width} × ${height}\u2069`;
  return { size, pixels, summary: (file) => [...(isImage(file) ? [pixels(file)] : []), size(file.size)].join(" · ") };
}
