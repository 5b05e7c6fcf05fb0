import { megahertz, position, quantity } from "../../server/study/text.js";
import type { Finding } from "../../server/study/types.js";
import { LevelSum, LinkLevels } from "../links/LinkLevels.js";
import { FindingPlots } from "../plots/Plots.js";
import { resultEdition, useStore } from "../state/store.js";
import { AzimuthTable } from "./AzimuthTable.js";
import { BlockTable } from "./BlockTable.js";
import { Contributions } from "./Contributions.js";
import { Facts, type Fact } from "./Facts.js";
import { TextList } from "./LongList.js";
import { StretchList } from "./StretchList.js";

function factsOf(finding: Finding): Fact[] {
  // A link's levels and objectives have a table of their own.
  const { value, limit } = finding.objectives ? ({} as Partial<Finding>) : finding;
  const { unit, point, distanceKm, azimuthDeg, windowMhz, band, addedDb } = finding;
  return [
    ["Antennas that add", finding.collocated?.join(", ")],
    [finding.status === "unknown" ? "From what is known" : "Value", value !== undefined && quantity(value, unit)],
    ["Limit", limit !== undefined && quantity(limit, unit)],
    ["Applicant adds", addedDb !== undefined && quantity(addedDb, "dB")],
    ["Licensee", finding.licensee],
    ["Call sign", finding.callSign],
    ["Shared frequencies", finding.objectives && windowMhz && band && megahertz(band)],
    ["Place", finding.place],
    ["Point", point && position(point)],
    ["Distance", distanceKm !== undefined && quantity(distanceKm, "km", 3)],
    ["Azimuth", azimuthDeg !== undefined && quantity(azimuthDeg, "°")],
    windowMhz ? ["Window", megahertz(windowMhz)] : ["Band", band && megahertz(band)],
  ];
}

export function FindingDetail({ finding }: { finding: Finding }) {
  const { terms = [], contributions = [], notes = [] } = finding;
  const isOfLink = useStore(resultEdition)?.checks[finding.check]?.linkEnd !== undefined;
  return (
    <div className="detail">
      {isOfLink && <LinkLevels finding={finding} />}
      {isOfLink && <FindingPlots finding={finding} />}
      <Facts facts={factsOf(finding)} />
      {terms.length + contributions.length > 0 && <h3>Calculation</h3>}
      {terms.length > 0 && <Facts facts={terms.map(({ name, value, unit }) => [name, quantity(value, unit)])} />}
      {isOfLink && terms.length > 0 && <LevelSum />}
      {contributions.length > 0 && <Contributions contributions={contributions} />}
      {finding.blocks && <BlockTable blocks={finding.blocks} />}
      {!isOfLink && <FindingPlots finding={finding} />}
      {finding.stretches && <StretchList stretches={finding.stretches} unit={finding.unit} />}
      {finding.byAzimuth && <AzimuthTable rows={finding.byAzimuth} unit={finding.unit} />}
      {notes.length > 0 && <h3>Notes</h3>}
      <TextList items={notes} />
    </div>
  );
}
