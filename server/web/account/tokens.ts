import type { Secret } from "../../accounts/secrets.ts";
import type { Choice } from "../layout/choices.ts";
import { type DateModel, dateModel } from "../layout/parts.ts";

export interface TokenModel {
  readonly id: string;
  readonly label: string;
  readonly readOnly: boolean;
  readonly created: DateModel;
  /** Null for a token that lasts until it is revoked. */
  readonly expires: DateModel | null;
}

/** The choices on the form that makes a token. */
export const TOKEN_LIFETIMES: readonly Choice[] = [
  { value: "never", label: "Never" },
  { value: "7d", label: "In 7 days" },
  { value: "30d", label: "In 30 days" },
  { value: "90d", label: "In 90 days" },
  { value: "1y", label: "In a year" },
];

export function tokenModel({ id, detail, created, expires }: Secret<"token">): TokenModel {
  return {
    id,
    ...detail,
    created: dateModel(new Date(created)),
    expires: expires === null ? null : dateModel(new Date(expires)),
  };
}
