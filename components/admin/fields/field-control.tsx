"use client";
import dynamic from "next/dynamic";
import type { ComponentType, ReactNode } from "react";
import type { FieldType } from "@/lib/model/resources/field";
import { useFieldViews } from "../plugins/admin-plugins";
import { BooleanControl } from "./boolean/control";
import type { FieldControlProps } from "./control-props";
import { DateControl } from "./date/control";
import { DateTimeControl } from "./date-time/control";
import { GroupControl } from "./group/control";
import { JsonControl } from "./json/control";
import { LongTextControl } from "./long-text/control";
import { NumberControl } from "./number/control";
import { RelationControl } from "./relation/control";
import { RichTextControl } from "./rich-text/control";
import { SelectControl } from "./select/control";
import { SelectManyControl } from "./select-many/control";
import { TextControl } from "./text/control";
import { UrlControl } from "./url/control";

const BlocksControl = dynamic(async () => (await import("./blocks/control")).BlocksControl);

function Group(props: FieldControlProps<"group">): ReactNode {
  const Control = props.field.blockTypes ? BlocksControl : GroupControl;
  return <Control {...props} Inner={FieldControl} />;
}

const CONTROLS: { [Type in FieldType]: ComponentType<FieldControlProps<Type>> } = {
  ...{ text: TextControl, longText: LongTextControl, richText: RichTextControl, url: UrlControl },
  ...{ integer: NumberControl, decimal: NumberControl, date: DateControl, dateTime: DateTimeControl },
  ...{ boolean: BooleanControl, select: SelectControl, selectMany: SelectManyControl, relation: RelationControl },
  ...{ group: Group, json: JsonControl },
};

/** A plugin's control for the field's type, else the one for how it is stored. */
export function FieldControl(props: FieldControlProps): ReactNode {
  const Control = (useFieldViews()(props.field).Control ??
    CONTROLS[props.field.type]) as ComponentType<FieldControlProps>;
  return <Control {...props} />;
}
