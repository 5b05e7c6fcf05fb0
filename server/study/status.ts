/** From most to least serious. */
export const STATUSES = ["fail", "coordinate", "notify", "unknown", "pass", "not-applicable"] as const;
export type Status = (typeof STATUSES)[number];

export const rankOf = (status: Status): number => STATUSES.indexOf(status);
export const needsAction = (status: Status): boolean => rankOf(status) < rankOf("pass");

export function mostSerious(items: readonly { status: Status }[]): Status {
  return STATUSES.find((status) => items.some((item) => item.status === status)) ?? "unknown";
}

/** The margin to show. That of an unknown finding rests on part of the inputs, and would look like a pass. */
export const shownMarginDb = ({ status, marginDb }: { status: Status; marginDb?: number }): number | undefined =>
  status === "unknown" ? undefined : marginDb;

/** The same for its figure, which its message can put in context. */
export const shownValue = ({ status, value }: { status: Status; value?: number }): number | undefined =>
  status === "unknown" ? undefined : value;
