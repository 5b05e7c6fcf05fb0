// Every letter that a study calls for, in one editable Word file.
import { findingsOf } from "../../analysis/check.js";
import { oncePerPad } from "../../study/collocated.js";
import type { Writer } from "../writer.js";
import { areciboNotice } from "../../rules/zones/letters/arecibo.js";
import { letterSection, pack, pageSection } from "./docx.js";
import { greenBankNotice } from "../../rules/zones/letters/green-bank.js";
import type { LetterKind } from "./letter.js";
import { licenseeLetters } from "../../rules/feeder-links/letter.js";
import { failureReminders, noLetterPage, openMatters, senderWarnings } from "./open-matters.js";
import { radioAstronomyRequest } from "../../rules/zones/letters/radio-astronomy.js";
import { tdrssRequest } from "../../rules/zones/letters/tdrss.js";
import { umfusLetters } from "../../rules/umfus/letter.js";

const KINDS: LetterKind[] = [
  licenseeLetters,
  umfusLetters,
  areciboNotice,
  greenBankNotice,
  tdrssRequest,
  radioAstronomyRequest,
];
const LETTER_CHECKS = KINDS.flatMap(({ checks }) => checks);

export const writeLetters: Writer = async (dossier, warnings) => {
  const isWhole = dossier.license === undefined;
  // A report that is cut down to one license hides the study's failures.
  const everyFinding = isWhole ? dossier.report.findings : findingsOf(dossier.context);
  const matters = openMatters(oncePerPad(everyFinding), LETTER_CHECKS);
  warnings.push(...senderWarnings(isWhole ? matters : { ...matters, unsettled: [], otherDuties: [], marginal: [] }));

  const letters = KINDS.flatMap((kind) => kind.write(dossier, warnings, everyFinding));
  if (letters.length === 0) {
    const { title, blocks } = noLetterPage(matters, dossier.report);
    return pack(dossier, [await pageSection(dossier, title, blocks)]);
  }
  const sections = [];
  for (const letter of letters) {
    const reminders = [...failureReminders(matters), ...letter.reminders];
    sections.push(await letterSection(dossier, { ...letter, reminders }));
  }
  return pack(dossier, sections);
};
