import { levelsOf, NOT_COMPUTED } from "../../server/study/link-findings.js";
import { decimal, exact, signed } from "../../server/study/text.js";
import type { Finding } from "../../server/study/types.js";
import { FigureTable } from "../panels/FigureTable.js";

/** Each level of a finding about a link, against its objective. */
export function LinkLevels({ finding }: { finding: Finding }) {
  const { status, isBound, defaultObjectives } = finding;
  const rows = levelsOf(finding).map(({ percent, isLongTerm, levelDbwMhz, objectiveDbwMhz, marginDb }) => [
    `${isLongTerm ? "Long" : "Short"}, ${exact(percent)}%`,
    `${isBound ? "≤ " : ""}${decimal(levelDbwMhz)}`,
    `${exact(objectiveDbwMhz)}${defaultObjectives ? " (default)" : ""}`,
    status === "unknown" ? "unknown" : `${isBound ? "≥ " : ""}${signed(marginDb)}`,
  ]);
  return (
    <div className="link-levels">
      {rows.length > 0 && (
        <>
          <h3>Levels in dBW/MHz, by share of the time</h3>
          <FigureTable headings={["Term", "Level", "Objective", "Margin, dB"]} rows={rows} />
        </>
      )}
      <p className="hint">{NOT_COMPUTED}</p>
    </div>
  );
}

export const LevelSum = () => (
  <p className="hint">
    Each level is the power into the antenna plus both gains, less the path loss for its share of the time. Where they
    are listed, power control and other antennas add, and shielding and line loss subtract.
  </p>
);
