/** From most to least serious. */
export const STATUSES = ["fail", "coordinate", "notify", "unknown", "pass", "not-applicable"] as const;
export type Status = (typeof STATUSES)[number];

export const rankOf = (status: Status): number => STATUSES.indexOf(status);
export const needsAction = (status: Status): boolean => rankOf(status) < rankOf("pass");

export function mostSerious(items: readonly { status: Status }[]): Status {
  return STATUSES.find((status) => items.some((item) => item.status === status)) ?? "unknown";
}
