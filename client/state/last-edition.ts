// The edition that a new study starts in. The browser may refuse to store it.
import type { Edition } from "../../server/study/schema.js";

const KEY = "sidelobe-edition";

export function lastEdition(): Edition {
  try {
    return localStorage.getItem(KEY) === "2024" ? "2024" : "2010";
  } catch {
    return "2010";
  }
}

export function rememberEdition(edition: Edition): void {
  try {
    localStorage.setItem(KEY, edition);
  } catch {
    // A new study then starts in 2010, and its switch says so.
  }
}
