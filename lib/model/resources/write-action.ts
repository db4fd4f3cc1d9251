export type Action =
  | "create"
  | "update"
  /** Took a synced field's value from another locale. */
  | "sync"
  | "rename"
  | "ready"
  | "publish-draft"
  /** Was published by a review. */
  | "approve"
  /** Took a change from another version. */
  | "carry"
  /** Was a whole copy, and inherits what was the same. */
  | "inherit"
  /** Took over what a version had of its own, which then went to the trash. */
  | "merge"
  /** An upload that it held was replaced everywhere, or renamed. */
  | "replace-file"
  | "rename-file"
  /** Went back to an earlier revision. */
  | "restore"
  | "delete"
  | "undelete"
  | "purge";
