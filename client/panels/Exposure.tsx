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
import { Fold } from "./Fold.js";
import { LongList } from "./LongList.js";

const HEADINGS = ["Region", "mW/cm²", "Public", "Workers"];

function RegionTable({ like }: { like: LikeAntennas }) {
  return (
    <table className="contributions">
      <thead>
        <tr>
          {HEADINGS.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {like.regions.map((region) => (
          <tr key={region.name}>
            <th scope="row">{[region.name, region.extent].filter(Boolean).join(", ")}</th>
            <td>{exposureFigure(region.densityMwCm2)}</td>
            <td>{againstLimit(like, region, PUBLIC_LIMIT_MW_CM2)}</td>
            <td>{againstLimit(like, region, WORKER_LIMIT_MW_CM2)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Antennas({ like }: { like: LikeAntennas }) {
  return (
    <li className="station exposure">
      <strong>{namesOf(like.ids)}</strong>
      <p>{describeResult(like)}</p>
      {!like.missing && (
        <>
          <RegionTable like={like} />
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
