import fc from "fast-check";
import { expect, test } from "vitest";
import { boundaryOf } from "../../server/geo/polygons/boundary.js";
import { travel } from "../../server/geo/geodesy.js";
import { Field } from "../../server/radio/pfd/field.js";
import { Site } from "../../server/radio/site.js";
import { feeder } from "../helpers.js";
import { ENVELOPE_2010 } from "../../server/rules/envelopes.js";

const BAND = [25050, 25250];
const ROUGH = { offAxisDeg: [0, 2, 30, 30.2, 30.4, 90, 91, 180], gainDbi: [65, 20, -15, 10, -15, -20, 0, -12] };
const way = (mostPower) =>
  fc.record({
    azimuthDeg: fc.integer({ min: 0, max: 359 }),
    distanceM: fc.integer({ min: 0, max: mostPower }).map((power) => 10 ** (power / 100)),
  });
const station = fc.record({
  way: way(690),
  pattern: fc.constantFrom("fcc-25.209", "itu-s580", ROUGH),
  pointing: fc.constantFrom({ azimuthDeg: 170, elevationDeg: 10 }, { minElevationDeg: 10 }, { arcLonDeg: [-120, -90] }),
  horizon: fc.constantFrom(undefined, { azimuthDeg: [0, 100, 101, 200], elevationDeg: [0, 9, 1, 3] }),
});

test("no shortcut takes the bound on an edge under the PFD at any of its points", () => {
  const stations = fc.array(station, { minLength: 1, maxLength: 5 });
  const property = fc.property(fc.integer({ min: -14, max: 70 }), way(560), stations, (latDeg, edge, specs) => {
    const start = { latDeg, lonDeg: -100 };
    const end = travel(start, edge);
    const transmitters = specs.map(({ way, pattern, ...rest }) => {
      const antenna = { diameterM: 9, gainDbi: 65, pattern };
      return new Site(feeder({ ...travel(start, way), ...rest, antenna }), ENVELOPE_2010).transmitter(BAND);
    });
    const field = new Field(transmitters, [BAND], BAND);
    const piece = boundaryOf([[start, end].map((place) => [place.lonDeg, place.latDeg])]);
    const flatGains = field.flatGains(piece);
    const bounds = [0, 1e-16, Infinity].map((negligibleWM2) => field.boundWM2(piece, negligibleWM2, flatGains));
    for (let i = 0; i <= 20; i++) {
      const between = (key) => start[key] + (i / 20) * (end[key] - start[key]);
      const { pfdWM2 } = field.exact({ latDeg: between("latDeg"), lonDeg: between("lonDeg") });
      expect(Math.min(...bounds) / pfdWM2).toBeGreaterThan(1 - 1e-5);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 1500 });
});
