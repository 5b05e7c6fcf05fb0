import { InputError } from "../../study/errors.js";
import { mostSerious, needsAction } from "../../study/status.js";
import { listInWords } from "../../study/text.js";
import type { Analysis, LayerFeature } from "../../study/types.js";

/** Keeps what concerns one license: its findings, its shapes, the contours, and the stations behind them. */
export function cutToLicense({ report, layers }: Analysis, license: string): Analysis {
  const aboutLicenses = report.findings.filter(({ check }) => check === "boundary-pfd" || check === "cumulative-pfd");
  if (!aboutLicenses.some(({ subject }) => subject === license)) {
    const choices = listInWords([...new Set(aboutLicenses.map(({ subject }) => subject!))], 12) || "there are none";
    throw new InputError({
      field: "license",
      value: license,
      message: `must be the id of a license that was checked: ${choices}`,
    });
  }
  // A boundary can pass while the license bars the site, or on a gain that is too high, so those findings stay in.
  const findings = report.findings.filter((finding) =>
    finding.check === "licensed-area" || finding.check === "antenna-gain"
      ? needsAction(finding.status)
      : finding.subject === license && aboutLicenses.includes(finding),
  );
  const adding = new Set(findings.flatMap(({ contributions = [] }) => contributions.map(({ station }) => station)));
  const isBehindIt = ({ id, role }: { id: string; role: string }): boolean => role === "proposed" || adding.has(id);
  const concernsIt = ({ properties }: LayerFeature): boolean => {
    if (properties.kind === "station") return isBehindIt(properties);
    if (properties.kind === "license-area") return properties.id === license;
    return "subject" in properties ? properties.subject === license : properties.kind === "contour";
  };
  return {
    report: {
      ...report,
      status: mostSerious(findings),
      stations: report.stations.filter(isBehindIt),
      findings,
    },
    layers: { ...layers, license, features: layers.features.filter(concernsIt) },
  };
}
