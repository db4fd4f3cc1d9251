import type { Part } from "../icu/parts";
import { type Form, isCategory } from "../icu/plural";
import type { TreeNode } from "./tree";

export const isComparison = (name: string): boolean => /^[=<>]\d{1,9}$/.test(name);

/** Whether a group's keys are the forms of one message. `one` and `two` alone may as well be steps. */
export function isPluralGroup({ children = [] }: TreeNode): boolean {
  return (
    children.every((form) => !form.children && (isCategory(form.name) || isComparison(form.name))) &&
    children.some(
      ({ name, text = "" }) => /^(other|few|many)$/.test(name) || isComparison(name) || /count\s*[}>]/i.test(text),
    )
  );
}

export const formsOf = ({ children = [] }: TreeNode, read: (text: string) => Part[]): Form[] =>
  children.map(({ name, text = "" }) => [name, read(text)]);
