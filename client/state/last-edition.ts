// The edition that a new study starts in. The browser may refuse to store it.
import type { Edition } from "../../server/study/types.js";

const KEY = "sidelobe-edition";

export function lastEdition(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function rememberEdition(edition: Edition): void {
  try {
    localStorage.setItem(KEY, edition);
  } catch {
    // A new study then starts in the default edition, and its switch says so.
  }
}
