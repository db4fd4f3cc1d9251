import type { Context } from "../access/context";
import type { ResourceAction as Right } from "../access/roles";
import type { FieldOptions } from "../fields/field-options";
import type { Builders, ValuesOfColumns } from "../fields/group/column";
import { type FieldRegistry, inferLooseFields } from "../fields/infer-field";
import { type Field, humanize } from "../resources/field";
import type { Row, Values } from "../schema/row";

export interface ActionOptions<Item = Row, Columns extends Builders = Builders> {
  label?: string;
  /** Shown before it runs. */
  help?: string;
  /** Where it is offered. The default is both. */
  on?: readonly ("row" | "selection")[];
  /** The default is `edit`. Whatever it writes is checked by the operation that writes it. */
  right?: Right;
  danger?: boolean;
  /** Its form, written as columns. */
  args?: Columns;
  fields?: { [Name in keyof Columns]?: FieldOptions };
  /** Is called with up to 500 rows at a time, all in one transaction. The last text that it gives is shown. */
  run(call: {
    context: Context;
    rows: Item[];
    locale: string;
    args: Builders extends Columns ? Values : ValuesOfColumns<Columns>;
  }): Promise<string | void>;
}

export interface ResourceAction extends Required<Pick<ActionOptions, "label" | "on" | "right" | "danger" | "run">> {
  name: string;
  help: string | undefined;
  args: Field[];
}

/** Gives `run` the types of the arguments. */
export function action<Item, Columns extends Builders>(options: ActionOptions<Item, Columns>): ActionOptions<Item> {
  return options as ActionOptions<Item>;
}

export function buildAction(
  registry: FieldRegistry,
  place: string,
  name: string,
  options: ActionOptions,
): ResourceAction {
  const { label = humanize(name), help, on = ["row", "selection"], right = "edit", danger = false, run } = options;
  return {
    name,
    label,
    help,
    on,
    right,
    danger,
    run,
    args: inferLooseFields(registry, place, options.args ?? {}, options.fields),
  };
}
