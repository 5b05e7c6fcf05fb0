// The results that concern one UMFUS license.
import { InputError } from "../../study/errors.js";
import { mostSerious, needsAction } from "../../study/status.js";
import { listInWords } from "../../study/text.js";
import type { Analysis, Finding } from "../../study/types.js";
import { withMissing } from "../findings.js";
import { asReported } from "../rule.js";
import { COORDINATE, holdersInWords } from "./coordination.js";

/** A finding of coordination, without the other licensees. */
function forOne(finding: Finding, license: string): Finding {
  const licenses = finding.licenses!.filter(({ id }) => id === license);
  const isDue = finding.status === "coordinate";
  const duty = isDue
    ? "Coordination under 101.103(d) is required."
    : "The applicant declares that coordination is complete.";
  const message = `The contour reaches the license of ${holdersInWords(licenses)}. ${duty}`;
  const own = {
    ...finding,
    message,
    result: undefined,
    todo: isDue ? COORDINATE : undefined,
    fields: undefined,
    licenses,
    licensee: licenses[0].licensee,
    unlisted: undefined,
    caution: undefined,
  };
  return asReported(withMissing(own, finding.needs ?? []));
}

/** Keeps every test of each contour that reaches the license, so that a failing site never looks clear. */
export function cutToLicense({ report, layers }: Analysis, license: string): Analysis {
  const reaching = report.findings.filter(({ licenses }) => licenses?.some(({ id }) => id === license));
  if (reaching.length === 0) {
    const ids = new Set(report.findings.flatMap(({ licenses = [] }) => licenses.map(({ id }) => id)));
    const message = `must be the id of a UMFUS license that a contour reaches: ${listInWords([...ids], 12) || "there are none"}`;
    throw new InputError({ field: "license", value: license, message });
  }
  const findings = report.findings.flatMap((finding) => {
    const { check, station, band, status } = finding;
    if (reaching.includes(finding)) return forOne(finding, license);
    if (check === "antenna-gain") return needsAction(status) ? finding : [];
    const isOfContour = reaching.some((each) => each.station === station && each.band![0] === band?.[0]);
    return isOfContour && check.startsWith("umfus-") ? finding : [];
  });
  const features = layers.features.filter(
    ({ properties }) => properties.kind !== "contour" || reaching.some(({ band }) => band![0] === properties.band?.[0]),
  );
  return { report: { ...report, status: mostSerious(findings), findings }, layers: { ...layers, license, features } };
}
