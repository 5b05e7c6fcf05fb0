// The inputs that findings lack, as a letter names them.
import { showNeed } from "../../study/needs.js";
import { listInWords } from "../../study/text.js";
import type { Finding } from "../../study/types.js";

/** What some findings lack, in words for a reader who has never seen a study file. */
export function missingInWords(findings: readonly Finding[]): string {
  const words = findings.flatMap(({ needs = [] }) => needs).map((each) => showNeed(each, "words"));
  return listInWords([...new Set(words)], 12);
}
