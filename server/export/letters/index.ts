// Every letter that a study calls for, in one editable Word file.
import { findingsOf } from "../../analysis/check.js";
import { addressLines, applicantName } from "../../rules/documents/phrases.js";
import type { Filing } from "../../rules/views.js";
import { blank, joined, onLines, orBlank, type Letter, type Text } from "../../study/blocks.js";
import { oncePerPad } from "../../study/collocated.js";
import { renderDocx, type DocxBlock } from "../docx/index.js";
import type { Writer } from "../writer.js";
import { failureReminders, noLetterPage, openMatters, senderWarnings } from "./open-matters.js";

const inStyle = (style: string, text: Text): DocxBlock => ({ kind: "styled", style, text });

function framed(filing: Filing, letter: Letter, firstReminders: string[]): DocxBlock[] {
  const { address, phone, email, contact, fileNumber } = filing.study.applicant ?? {};
  const details = [
    addressLines(address, "applicant's address"),
    [orBlank(phone, "telephone"), orBlank(email, "email")],
  ];
  const file = ["FCC file number: ", orBlank(fileNumber, "file number, once assigned")];
  return [
    { kind: "title", text: applicantName(filing) },
    { kind: "subtitle", text: onLines(details.map((parts) => joined(parts, " · "))) },
    ...[...firstReminders, ...letter.reminders].map((each) =>
      inStyle("Reminder", blank(`To the sender, then delete: ${each}`)),
    ),
    inStyle("Date", blank("date")),
    inStyle("InsideAddress", onLines(letter.addressee)),
    inStyle("SubjectLine", onLines([["Re:\u2002", letter.subject], file])),
    inStyle("Salutation", letter.salutation),
    ...letter.body,
    inStyle("Closing", "Sincerely,"),
    inStyle(
      "Signature",
      onLines([blank("signature"), orBlank(contact, "signer's name"), ["For ", applicantName(filing)]]),
    ),
    { kind: "styled", style: "Heading1", text: "Attachment: technical statement", options: { pageBreakBefore: true } },
    ...letter.attachment,
  ];
}

export const writeLetters: Writer = (filing, warnings) => {
  const { context, report, license } = filing;
  const kinds = filing.rules.flatMap(({ views }) => views.letters ?? []);
  // A report that is cut down to one license hides the study's failures.
  const everyFinding = license === undefined ? report.findings : findingsOf(context);
  const ofLetters: string[] = [];
  const letters = filing.rules.flatMap(
    ({ views, data }) => views.letters?.write(filing, ofLetters, everyFinding, data) ?? [],
  );
  const dealtWith = new Set(letters.flatMap(({ findings = [] }) => findings));
  const matters = openMatters(
    filing,
    oncePerPad(everyFinding.filter((each) => !dealtWith.has(each))),
    kinds.flatMap(({ checks }) => checks),
  );
  const told = license === undefined ? matters : { ...matters, unsettled: [], otherDuties: [], marginal: [] };
  warnings.push(...senderWarnings(filing, told), ...ofLetters);

  const standIns = report.standIns?.map((each) => `${each} Settle that before sending.`) ?? [];

  const parts = letters.map((letter) => ({
    label: letter.label,
    blocks: framed(filing, letter, [...failureReminders(matters), ...standIns]),
  }));
  return renderDocx(
    filing,
    { title: "Coordination letters" },
    parts.length > 0 ? parts : [noLetterPage(filing, matters, kinds)],
  );
};
