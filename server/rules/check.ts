import type { CheckInfo, Edition } from "../study/types.js";

/** How a check reads its rule, for the exhibit's method. It may differ by edition. */
export type Reading = string | Partial<Record<Edition, string>>;

/** What the views know of a check, beside its findings. */
export interface Check extends CheckInfo {
  /** It has a lower limit as well as an upper one, and a breach of one is not a breach of the other. */
  isRange?: boolean;
  /** Neither less power nor a higher beam can clear it, so no search tries those. */
  ignoresPower?: boolean;
  /** Its finding describes what other checks rest on, and is no limit in itself. */
  isNoLimit?: boolean;
  /** What joins a figure to its finding's place in the verdict, where "at" will not do. */
  placeWords?: string;
  /** While it is unknown, there may be letters that no finding stands for. */
  mayHideLetters?: boolean;
}
