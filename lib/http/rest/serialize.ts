import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { checkInclude, headsOf, pathsUnder, relationFields } from "../../content/reads/related";
import { deliveredResource } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { customTypeOf, slotsOf } from "../../model/fields/custom-type";
import { holdsItems } from "../../model/inheritance/item-changes";
import { namesOf } from "../../model/resources/fields-of";
import type { Actor, Config, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";

/** Included records repeat, so a small query could ask for an answer of any size. */
export const MAX_ITEMS = 20_000;

interface Caller {
  config: Config;
  actor?: Actor | undefined;
}

interface Shape {
  /** Such as `title` and `authors.name`. The default is all. */
  fields?: readonly string[] | undefined;
  include?: readonly string[] | undefined;
}

/** Gives live rows as the caller may see them: nothing of their schedule or their history. */
export function itemSerializer(
  caller: Caller,
  whole: Resource,
  { fields: asked = [], include = [] }: Shape,
  budget = { items: MAX_ITEMS },
): (row: Row) => Values {
  const resource = deliveredResource(caller, whole);
  const known = ["id", ...namesOf(resource.fields), "version", "locale"];
  const unknown = headsOf(asked).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidField(
      "fields",
      say("{name} is not one of {list}.", { name: JSON.stringify(unknown), list: known.join(", ") }),
    );
  checkInclude(resource, include);
  const stray = asked.find(
    (path) => path.includes(".") && !headsOf(include).some((name) => path.startsWith(`${name}.`)),
  );
  if (stray !== undefined)
    throw invalidField(
      "fields",
      say("{name} is not under a relation that is included.", { name: JSON.stringify(stray) }),
    );

  const names =
    asked.length > 0 ? known.filter((name) => name === "id" || headsOf([...asked, ...include]).includes(name)) : known;
  const fields = resource.fields.filter(({ name }) => names.includes(name));
  const presented = fields.filter((field) => field.type === "group" || customTypeOf(caller.config, field)?.present);
  const texts = namesOf(fields.filter((field) => field.translated || holdsItems(field)));
  const included = relationFields({ fields })
    .filter(({ name }) => headsOf(include).includes(name))
    .map(({ name, table }) => {
      const inner = { fields: pathsUnder(asked, name), include: pathsUnder(include, name) };
      return { name, serialize: itemSerializer(caller, resourceOfTable(caller.config, table), inner, budget) };
    });

  return (row) => {
    if (--budget.items < 0)
      throw invalidField(
        "include",
        say("An answer can hold at most {max} records. Ask for fewer.", { max: MAX_ITEMS }),
      );
    const item: Values = {};
    for (const name of names) item[name] = row[name];
    const foreign = row.inheritedFrom?.flatMap(({ locale, fields: inherited }) =>
      locale === row.locale ? [] : texts.filter((name) => inherited.includes(name)).map((name) => [name, locale]),
    );
    if (foreign?.length && row.locale) item.fieldLocales = Object.fromEntries(foreign);
    for (const { name, serialize } of included)
      item[name] = Array.isArray(row[name])
        ? (row[name] as Row[]).map(serialize)
        : row[name] && serialize(row[name] as Row);
    for (const { name } of presented) item[name] = item[name] && structuredClone(item[name]);
    for (const { owner, field } of [...slotsOf(presented, item)]) {
      const present = customTypeOf(caller.config, field)?.present;
      if (present) owner[field.name] = present(owner[field.name], field, caller.config);
    }
    return item;
  };
}
