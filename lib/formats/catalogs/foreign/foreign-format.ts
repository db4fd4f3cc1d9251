import { AlmanacError } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";

/** The file is sound, but in a format that is not read. */
export class ForeignFormatError extends AlmanacError {
  constructor(readonly format: string) {
    super(
      "invalid",
      say("This file has the format {format}, which Almanac does not read. Convert it to XLIFF, PO or ICU JSON.", {
        format,
      }),
    );
  }
}
