export type Action =
  | "create"
  | "update"
  /** Took a synced field's value from another locale. */
  | "sync"
  | "rename"
  | "ready"
  | "publish-draft"
  /** Took a change from another version. */
  | "carry"
  /** Went back to an earlier revision. */
  | "restore"
  | "delete"
  | "undelete"
  | "purge";
