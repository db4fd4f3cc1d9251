// almanac-cms/admin: what the browser's half of a plugin is made of.
export { Button, ButtonLink } from "../ui/button";
export { Card } from "../ui/card";
export { Choice, Input, Select, Switch, Textarea } from "../ui/controls";
export { Dialog, DialogButtons } from "../ui/dialog";
export { EmptyState } from "../ui/empty-state";
export { Labelled } from "../ui/labelled";
export { Notice } from "../ui/notice";
export { useText } from "../ui/use-text";
export { attributesOf, type FieldControlProps } from "./fields/control-props";
export { callerOf } from "./call";
export type { AdminPlugin, ColumnContext, FieldViews, SlotProps } from "./plugins/admin-plugin";
export { defineAdmin } from "./plugins/define-admin";
export { PageHeader } from "./shell/page-header";
export { PageBody } from "./shell/page-parts";
export { useSite } from "./site-context";
export { showFailure, useAction } from "./use-action";
