// To a 24 GHz fixed service licensee: a coordination request, or a courtesy letter where one license is asked for.
import { mayUseBand } from "../../radio/inputs.js";
import { blank, bullet, given, heading, paragraph } from "../../study/blocks.js";
import type { Block, Letter } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { allOf, bandsInWords, counted, exact, gigahertz, listInWords, sentences } from "../../study/text.js";
import type { Finding, License, Station } from "../../study/types.js";
import { gainCaveats } from "../documents/caveats.js";
import { addressing, holderOf, licenseName } from "../documents/licensees.js";
import { missingInWords } from "../documents/missing.js";
import { applicantName, cite, CONTACT_US } from "../documents/phrases.js";
import { stationBlocks, theStations } from "../documents/stations.js";
import type { Filing, LetterKind } from "../views.js";
import { THRESHOLD_DBW_M2_MHZ } from "./fields.js";
import { areaName, calculations, resultsTable } from "./letter-figures.js";

const CHECKS = ["boundary-pfd", "cumulative-pfd"];

const isOver = ({ status }: Finding): boolean => status === "coordinate";

function ruleInWords([alone, sum]: Finding[]): Block {
  const threshold = `${exact(alone.limit ?? THRESHOLD_DBW_M2_MHZ)} dBW/m² in any 1 MHz`;
  return paragraph(
    `Under ${cite(alone.rule)}, an applicant for a feeder link earth station in ${gigahertz(alone.band!)} must coordinate with a 24 GHz fixed service licensee`,
    ` if its power flux density (PFD) at the boundary of the license area is ${threshold} or more.`,
    ` Under §\u00a0${sum.rule}, it must also coordinate, or change its proposal, if the sum with previously authorized feeder link stations exceeds that level.`,
  );
}

function conclusion(findings: Finding[]): string {
  const over = findings.filter(isOver);
  if (over.length > 0) {
    if (over.every(({ othersOnly }) => othersOnly)) {
      return "The study finds that the sum exceeds the threshold, although the applicant's own PFD, as calculated, is more than 20 dB under it:";
    }
    return over.some(({ check }) => check === "boundary-pfd")
      ? "The study finds that the applicant's PFD reaches the threshold:"
      : "The study finds that the sum with the authorized stations exceeds the threshold:";
  }
  if (findings.some(({ status }) => status === "unknown")) {
    return "The study cannot yet settle whether coordination is required, and this letter makes no claim either way:";
  }
  return findings.every(({ status }) => status === "pass")
    ? "The study finds that the PFD stays within the threshold on the boundary:"
    : "No proposed station transmits in that band, so no PFD was calculated:";
}

/** A result on the boundary says nothing of a station that is inside the area, so the letter must. */
function barredSites(ids: string[], everyFinding: Finding[]): Block[] {
  return everyFinding
    .filter(({ check, status }) => check === "licensed-area" && status === "fail")
    .flatMap(({ station, rule, barredBy = [] }) => {
      const barring = barredBy.filter((id) => ids.includes(id));
      if (barring.length === 0) return [];
      return paragraph(
        `The site of “${station}” is in an Economic Area in which you are licensed (${allOf(barring)}). Section ${rule} allows a feeder link station`,
        " only in an Economic Area with no fixed service licensee, whatever the PFD on the boundary. ",
        blank("say how the applicant will resolve this"),
      );
    });
}

function overlaps(licenses: License[], findings: Finding[]): Block[] {
  const lines = licenses.flatMap(({ id, bands = [] }) => {
    const isOverlap = findings.find(
      (each) => each.subject === id && each.overlapsLicense !== undefined,
    )?.overlapsLicense;
    if (isOverlap === undefined) return [];
    return `The applicant's frequencies ${isOverlap ? "overlap" : "do not overlap"} those of ${id} (${bandsInWords(bands)}).`;
  });
  return lines.length > 0 ? [paragraph(lines.join(" "), " The threshold applies with or without an overlap.")] : [];
}

function doubts(findings: Finding[]): Block[] {
  const isMarginal = findings.some(({ marginal, status }) => marginal && status !== "unknown");
  const missing = missingInWords(findings);
  const doubt = sentences(
    isMarginal && "A result marked marginal is so close that the error of the mapped boundary could turn it.",
    missing && `The study lacks ${missing}. The figures count only what is known, so the true PFD may be higher.`,
  );
  return doubt ? [paragraph(doubt)] : [];
}

function request(findings: Finding[]): Block {
  if (!findings.some(isOver)) {
    return paragraph(
      "This letter is sent as a courtesy. Please tell us if the attached statement is wrong about your license area. ",
      CONTACT_US,
    );
  }
  return paragraph(
    "We ask that you review the attached statement and reply in writing by ",
    blank("reply date"),
    ", either agreeing to the proposed operation or identifying the receivers, existing or planned, that it could affect,",
    " so that we can work out terms with you. ",
    CONTACT_US,
  );
}

function assumptions(filing: Filing, findings: Finding[], proposed: Station[]): Block[] {
  const adding = new Set(findings.flatMap(({ contributions = [] }) => contributions.map(({ station }) => station)));
  const { stations, licenses } = filing.study;
  const isDrawn = (id?: string): boolean => licenses?.find((license) => license.id === id)?.geometry !== undefined;
  const sources = findings.map(({ subject }) =>
    isDrawn(subject) ? "the outline supplied by the applicant" : filing.report.boundarySource,
  );
  return [
    heading("Method and assumptions"),
    bullet(
      "Propagation is in free space, with no shielding by terrain: behind a ridge, the gain is the higher of that toward the horizon and that on the level ray.",
    ),
    bullet("Each station's full uplink power control is added. Where the study gives none, the figures count none."),
    bullet(`The whole boundary was searched for its highest PFD. Boundary source: ${allOf(sources)}.`),
    bullet("The sum counts only the authorized stations that the applicant's study lists."),
    ...gainCaveats(
      filing,
      stations.filter((station) => proposed.includes(station) || adding.has(station.id)),
    ),
  ];
}

function lookUpReminders(place: string, everyFinding: Finding[]): string[] {
  const inside = everyFinding.filter((finding) => finding.check === "licensed-area" && finding.place === place);
  return [
    `The study has no license list, so ${place} may have no licensee. The license must be looked up in the FCC's Universal Licensing System. Send this letter to each holder, if there is one.`,
    ...inside.map(
      ({ station, rule }) =>
        `“${station}” is in this area. If it has a licensee, §\u00a0${rule} bars the site, whatever the PFD on the boundary.`,
    ),
  ];
}

function letterFor(filing: Filing, areas: Finding[][], warnings: string[], everyFinding: Finding[]): Letter {
  const findings = areas.flat();
  const [{ rule, band, ifLicensed, licensee, place }] = findings;
  const ids = areas.map(([{ subject }]) => subject!);
  const licenses = (filing.study.licenses ?? []).filter(({ id }) => ids.includes(id));
  const proposed = filing.study.stations.filter((each) => each.role === "proposed" && mayUseBand(each, band!));
  const held = ifLicensed ? [blank("call sign"), ` in ${place}`] : allOf(licenses.map(licenseName));
  const purpose = findings.some(isOver) ? "Request for coordination" : "Courtesy notice";
  const hasFigures = findings.some(({ value }) => value !== undefined);
  return {
    label: `To ${given(licensee) ?? `the licensee of ${ifLicensed ? place : ids[0]}`}`,
    reminders: ifLicensed ? lookUpReminders(place!, everyFinding) : [],
    ...addressing(licenses, warnings),
    subject: `${purpose} under ${cite(rule)}: ${gigahertz(band!)} feeder link and ${ifLicensed ? place : `license${ids.length > 1 ? "s" : ""} ${listInWords(ids)}`}`,
    body: [
      paragraph(
        applicantName(filing),
        ` proposes to operate ${proposed.length > 0 ? `${theStations(proposed)}, described in the attached statement` : "an earth station"}.`,
        ` We write about your 24 GHz fixed service license${ids.length > 1 ? "s" : ""} `,
        held,
        ".",
      ),
      ruleInWords(areas[0]),
      paragraph(conclusion(findings)),
      resultsTable(filing, areas),
      ...overlaps(licenses, findings),
      ...doubts(findings),
      ...barredSites(ids, everyFinding),
      request(findings),
    ],
    attachment: [
      ...stationBlocks(filing, proposed, () => ({ band })),
      ...areas.flatMap((area) => calculations(filing, area)),
      ...(hasFigures ? assumptions(filing, findings, proposed) : []),
      {
        kind: "map",
        findings,
        caption: `The proposed operation and ${areas.map(([each]) => areaName(filing, each)).join("; ")}.`,
      },
    ],
  };
}

export const licenseeLetters: LetterKind = {
  name: "a letter to a 24 GHz licensee",
  checks: CHECKS,
  write(filing, warnings, everyFinding) {
    const areas = groupBy(
      filing.report.findings.filter(({ check }) => CHECKS.includes(check)),
      ({ subject }) => subject!,
    ).map((findings) => findings.sort((a, b) => CHECKS.indexOf(a.check) - CHECKS.indexOf(b.check)));
    if (filing.license !== undefined) return areas.map((area) => letterFor(filing, [area], warnings, everyFinding));

    const exceeded = areas.filter((findings) => findings.some(isOver));
    const isOthers = (findings: Finding[]): boolean => findings.some(({ othersOnly }) => othersOnly);
    const leftOut = exceeded.filter(isOthers).map(([{ subject }]) => subject!);
    if (leftOut.length > 0) {
      warnings.push(
        `No letter covers ${counted(leftOut.length, "license")} where the sum exceeds the threshold but the applicant is over 20 dB under it: ${allOf(leftOut)}. Export one license by itself to get its letter.`,
      );
    }
    return groupBy(
      exceeded.filter((findings) => !isOthers(findings)),
      ([{ licensee, subject }]) => holderOf({ id: subject!, licensee }),
    ).map((held) => letterFor(filing, held, warnings, everyFinding));
  },
};
