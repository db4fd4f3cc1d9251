import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";
import { titleOf } from "../../model/resources/fields-of";
import type { Resource } from "../../model/types";
import type { Row } from "../../schema/row";

/** Enough of a row to name it and to link to it, in lists that span resources. */
export interface RowReference {
  resource: string;
  id: number;
  title: string;
  version?: string;
  locale?: string;
}

export function referenceTo(resource: Resource, row: Row): RowReference {
  return {
    resource: resource.name,
    id: row.id,
    title: titleOf(resource, row),
    version: row.version,
    locale: row.locale,
  };
}

/** For use inside a sentence, where the admin says the locale by name. */
export function sayRow({ title, version, locale }: RowReference): Said {
  if (!locale) return version ? `"${title}" (${version})` : `"${title}"`;
  return version
    ? say('"{title}" ({version}, {locale})', { title, version, locale })
    : say('"{title}" ({locale})', { title, locale });
}

export const describeRow = (row: RowReference): string => String(sayRow(row));

/** In a write to many rows, an error has to say which of them it is about. */
export async function naming<Result>(
  row: RowReference,
  index: number,
  write: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await write();
  } catch (error) {
    if (!isAlmanacError(error)) throw error;
    const issues = error.said.issues.map((issue) => ({ ...issue, index }));
    throw new AlmanacError(
      error.code,
      say("{subject}: {message}", { subject: sayRow(row), message: error.said.message }),
      issues,
    );
  }
}
