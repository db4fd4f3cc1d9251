import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import {
  checkInclude,
  headsOf,
  isIncluded,
  pathsUnder,
  relationsByPath,
  relationSlots,
} from "../../content/reads/related";
import { can } from "../../model/access/context";
import { deliveredResource } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { customTypeOf, slotsOf } from "../../model/fields/custom-type";
import { holdsItems } from "../../model/fields/group/items";
import { fieldsByPath } from "../../model/fields/group/paths";
import { originOf } from "../../model/inheritance/merge";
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
  const isVisitor = !caller.actor || !can({ config: caller.config, actor: caller.actor }, "read", whole);
  const known = ["id", ...namesOf(resource.fields), "version", "locale"];
  const unknown = headsOf(asked).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidField(
      "fields",
      say("{name} is not one of {list}.", { name: JSON.stringify(unknown), list: known.join(", ") }),
    );
  checkInclude(resource, include);
  const stray = asked.find(
    (path) =>
      path.includes(".") &&
      !relationsByPath(resource.fields).some((one) => isIncluded(include, one.path) && path.startsWith(`${one.path}.`)),
  );
  if (stray !== undefined)
    throw invalidField(
      "fields",
      say("{name} is not under a relation that is included.", { name: JSON.stringify(stray) }),
    );

  const names =
    asked.length > 0 ? known.filter((name) => name === "id" || headsOf([...asked, ...include]).includes(name)) : known;
  const fields = resource.fields.filter(({ name }) => names.includes(name));
  const presented = fields.filter((field) => holdsItems(field) || customTypeOf(caller.config, field)?.present);
  const included = new Map(
    relationsByPath(fields)
      .filter(({ path }) => isIncluded(include, path))
      .map(({ path, field }) => {
        const inner = { fields: pathsUnder(asked, path), include: pathsUnder(include, path) };
        return [field, itemSerializer(caller, resourceOfTable(caller.config, field.table), inner, budget)];
      }),
  );

  return (row) => {
    if (--budget.items < 0)
      throw invalidField(
        "include",
        say("An answer can hold at most {max} records. Ask for fewer.", { max: MAX_ITEMS }),
      );
    const item: Values = {};
    for (const name of names) item[name] = row[name];
    const foreign = (row.inheritedFrom ? fieldsByPath(fields, row) : []).flatMap(({ name, translated }) => {
      const { locale } = originOf(row, name);
      return translated && locale !== row.locale ? [[name, locale]] : [];
    });
    if (foreign.length > 0) item.fieldLocales = Object.fromEntries(foreign);
    for (const { name } of presented) item[name] = item[name] && structuredClone(item[name]);
    for (const { owner, field } of included.size > 0 ? relationSlots(fields, item) : []) {
      const [serialize, related] = [included.get(field), owner[field.name]];
      if (serialize && related)
        owner[field.name] = Array.isArray(related) ? related.map(serialize) : serialize(related as Row);
    }
    for (const { owner, field } of [...slotsOf(presented, item)]) {
      const present = customTypeOf(caller.config, field)?.present;
      if (present) owner[field.name] = present(owner[field.name], field, caller.config);
      if (field.private && isVisitor && owner !== item) delete owner[field.name];
    }
    return item;
  };
}
