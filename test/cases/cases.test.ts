// Studies whose results were computed independently of this code.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { checkStudy } from "../../server/index.js";
import { reportSchema } from "../../server/study/report.js";
import { expectNear, readCase } from "../helpers.js";

const names = readdirSync(import.meta.dirname).flatMap((file) => file.match(/^(.*)\.expected\.json$/)?.[1] ?? []);

test.each(names)("%s gives the independently computed results", async (name) => {
  const report = await checkStudy(readCase(name));
  const expected = readCase(name, "expected");
  // The schema takes no NaN and no Infinity.
  reportSchema.parse(report);
  if (expected.exit === 0) expect(report.status).toBe("pass");

  for (const { id, ea, ...angles } of expected.stations) {
    const station = report.stations.find((each) => each.id === id);
    if (ea) expect(station.ea).toBe(ea);
    for (const [key, angleDeg] of Object.entries(angles)) expectNear(station[key], angleDeg, 0.01);
  }
  for (const { check, station, subject, status, every, tolerance, ...figures } of expected.findings) {
    const label = `${check} ${subject ?? station}`;
    const found = report.findings.filter(
      (each) => each.check === check && (subject ? each.subject === subject : each.station === station),
    );
    expect(every ? Math.min(1, found.length) : found.length, label).toBe(1);
    for (const finding of found) {
      if (status) expect(finding.status, label).toBe(status);
      for (const key of ["value", "marginDb"]) if (key in figures) expectNear(finding[key], figures[key], tolerance);
    }
  }
});
