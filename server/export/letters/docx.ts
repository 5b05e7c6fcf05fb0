// Lays letters out in one Word file. Each is a section, with its own footer and page numbers.
import { Document, Footer, Packer, PageNumber, Paragraph, TextRun, type ISectionOptions } from "docx";
import type { Dossier } from "../writer.js";
import { elementsOf, onLines, printable, runsOf, styled, type Element } from "./docx-blocks.js";
import { addressLines, blank, given, orBlank, type Block, type Letter, type Text } from "./letter.js";
import { applicantName } from "./phrases.js";
import { NUMBERING, PAGE, STYLES } from "./styles.js";

function sectionOf({ report, version, inputHash }: Dossier, label: string, children: Element[]): ISectionOptions {
  const page = new TextRun({ children: [" · Page ", PageNumber.CURRENT] });
  const footer = new Footer({
    children: [
      new Paragraph({ style: "Footer", children: [...runsOf(label), page] }),
      styled("Footer", `${report.edition} · Calculated with Sidelobe ${version} · Inputs ${inputHash.slice(0, 12)}`),
    ],
  });
  return { properties: { type: "nextPage", page: PAGE }, footers: { default: footer }, children };
}

export async function letterSection(dossier: Dossier, letter: Letter): Promise<ISectionOptions> {
  const { address, phone, email, contact, fileNumber } = dossier.study.applicant ?? {};
  const inOneLine = (parts: Text[]): Text => parts.map((part, i) => (i > 0 ? [" · ", part] : part));
  return sectionOf(dossier, letter.label, [
    styled("Letterhead", applicantName(dossier)),
    onLines("LetterheadDetails", [
      inOneLine(addressLines(address, "applicant's address")),
      inOneLine([orBlank(phone, "telephone"), orBlank(email, "email")]),
    ]),
    ...letter.reminders.map((reminder) => styled("Reminder", blank(`To the sender, then delete: ${reminder}`))),
    styled("Date", blank("date")),
    onLines("InsideAddress", letter.addressee),
    onLines("SubjectLine", [
      ["Re:\u2002", letter.subject],
      ["FCC file number: ", orBlank(fileNumber, "file number, once assigned")],
    ]),
    styled("Salutation", letter.salutation),
    ...(await elementsOf(dossier, letter.body)),
    styled("Closing", "Sincerely,"),
    onLines("Signature", [blank("signature"), orBlank(contact, "signer's name"), ["For ", applicantName(dossier)]]),
    styled("Heading1", "Attachment: technical statement", { pageBreakBefore: true }),
    ...(await elementsOf(dossier, letter.attachment)),
  ]);
}

export async function pageSection(dossier: Dossier, title: string, blocks: Block[]): Promise<ISectionOptions> {
  const name = given(dossier.study.name);
  return sectionOf(dossier, title, [
    styled("Heading1", title),
    ...(name ? [styled("BodyText", `Study: ${name}`)] : []),
    ...(await elementsOf(dossier, blocks)),
  ]);
}

export function pack({ study, version }: Dossier, sections: ISectionOptions[]): Promise<Uint8Array> {
  const creator = printable(given(study.applicant?.name) ?? `Sidelobe ${version}`);
  const about = { title: "Coordination letters", creator, lastModifiedBy: creator };
  return Packer.toBuffer(new Document({ ...about, styles: STYLES, numbering: NUMBERING, sections }));
}
