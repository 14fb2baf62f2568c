export const ROLES = ["viewer", "commenter", "editor", "owner"] as const;
export type Role = (typeof ROLES)[number];

const LEAST_ROLE = { read: "viewer", comment: "commenter", edit: "editor", manage: "owner" } as const;
export type Action = keyof typeof LEAST_ROLE;

/** The one rule of access. The server enforces it; screens use it to offer only what will be allowed. */
export function may(role: Role, action: Action): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(LEAST_ROLE[action]);
}
