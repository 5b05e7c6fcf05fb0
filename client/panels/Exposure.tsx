import { useMemo } from "react";
import {
  againstLimit,
  describeAntenna,
  describeResult,
  exposureFigure,
  likeAntennas,
  namesOf,
  PUBLIC_LIMIT_MW_CM2,
  WORKER_LIMIT_MW_CM2,
  type LikeAntennas,
} from "../../server/study/exposure.js";
import type { Report } from "../../server/study/types.js";
import { FigureTable } from "./FigureTable.js";
import { Fold } from "./Fold.js";
import { LongList } from "./LongList.js";

const HEADINGS = ["Region", "mW/cm²", "Public", "Workers"];

const rowsOf = (like: LikeAntennas): string[][] =>
  like.regions.map((region) => [
    [region.name, region.extent].filter(Boolean).join(", "),
    exposureFigure(region.densityMwCm2),
    ...[PUBLIC_LIMIT_MW_CM2, WORKER_LIMIT_MW_CM2].map((limitMwCm2) => againstLimit(like, region, limitMwCm2)),
  ]);

function Antennas({ like }: { like: LikeAntennas }) {
  return (
    <li className="station exposure">
      <strong>{namesOf(like.ids)}</strong>
      <p>{describeResult(like)}</p>
      {!like.missing && (
        <>
          <FigureTable headings={HEADINGS} rows={rowsOf(like)} />
          <p>
            {describeAntenna(like)} The figures are for one antenna, and leave out the space between its feed and its
            reflector. The limits are {PUBLIC_LIMIT_MW_CM2} mW/cm² for the public and {WORKER_LIMIT_MW_CM2} for workers.
          </p>
        </>
      )}
    </li>
  );
}

/** It informs, and has no part in the verdict. */
export function Exposure({ report }: { report: Report }) {
  const all = useMemo(() => likeAntennas(report), [report]);
  return (
    <Fold title="RF exposure" total={all.length}>
      <LongList items={all} pageSize={10} render={(like) => <Antennas key={like.ids[0]} like={like} />} />
    </Fold>
  );
}
