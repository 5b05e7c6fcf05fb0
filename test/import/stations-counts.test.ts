import { describe, expect, test } from "vitest";
import { first, read, sited } from "./stations-fixtures.js";

const KU = { lowMhz: 14_000, highMhz: 14_500 };
const C_DOWN = { lowMhz: 3700, highMhz: 4200 };

describe("the antenna count", () => {
  test.each(["E29. Quantity", "Number of Units", "No. of antennas", "# of dishes", "Antenna Qty", "antenna.count"])(
    "is read from %s, with a warning that the antennas add",
    async (header) => {
      const { stations, warnings } = await read(sited(header, "8"));
      expect(stations[0].antenna).toEqual({ count: 8 });
      expect(warnings).toMatch(/their power adds.*blanket license/);
    },
  );

  test("comes from the map or a default, and not from an antenna's number or a column of unit names", async () => {
    expect((await first("How many", "3", { map: { "How many": "antenna.count" } })).antenna).toEqual({ count: 3 });
    expect((await first("Quantity", "", { defaults: { antennaCount: "4" } })).antenna).toEqual({ count: 4 });
    expect((await first("Antenna number,Units", "2,metric")).antenna).toBeUndefined();
  });

  test("of a blanket license errs high", async () => {
    const { stations, warnings } = await read(sited("Quantity", '"1,200"', "250000"));
    expect(stations.map(({ antenna }) => antenna?.count)).toEqual([1200, 10_000]);
    expect(warnings).toMatch(/Row 3: no one place has so many/);
  });

  test("that is blank where other rows have one gets a warning", async () => {
    expect((await read(sited("Quantity", "2", "n/a"))).warnings).toMatch(/Row 3: the antenna count is blank/);
  });

  test.each(["0", "2.5", "-1", "TBD", "2-4"])("is never %s", (cell) =>
    expect(first("Quantity", cell)).rejects.toThrow(/row 2, Quantity/),
  );
});

test("rows that differ only in a count keep the higher one", async () => {
  const rows = ["1,2", "1,9", "6,2"].map((counts) => `A,41.28,-104.74,14000-14500,1M00G7W,50,${counts}`);
  const header = "Name,Lat,Lon,Frequency range,Designator,EIRP per carrier (dBW),Quantity,Carriers";
  const { stations } = await read([header, ...rows].join("\n"));
  const counts = stations.map(({ antenna, emissions }) => [
    antenna?.count,
    emissions?.map((each) => each.carrierCount),
  ]);
  expect(counts).toEqual([
    [1, [2, 9]],
    [6, [2]],
  ]);
});

test.each([
  [
    "Designator,EIRP (dBW),Number of carriers",
    "10M0G7W,60,3",
    { designator: "10M0G7W", carrierEirpDbw: 60, eirpDensityDbwMhz: 50, carrierCount: 3 },
  ],
  [
    "Designator,EIRP (dBW),Number of carriers",
    "N0N,60,10",
    { designator: "N0N", carrierEirpDbw: 60, eirpDbw: 70, carrierCount: 10 },
  ],
  ["Designator,EIRP (dBW)", "N0N,60", { designator: "N0N", carrierEirpDbw: 60 }],
  ["Designator,Total EIRP (dBW)", "1M00G7W,70", { designator: "1M00G7W", eirpDbw: 70 }],
  ["EIRP (dBW),Carrier count", "60,4", { carrierEirpDbw: 60, carrierCount: 4 }],
])("a carrier given as %s, %s survives", async (header, cells, emission) => {
  expect((await first(`Frequency range,${header}`, `14000-14500,${cells}`)).emissions).toEqual([
    { ...KU, ...emission },
  ]);
});

describe("receive bands", () => {
  test.each([
    ["Tx frequency (MHz),Rx frequency (MHz)", "14000-14500,3700-4200"],
    ["Low,High,Receive low (GHz),Receive high (GHz)", "14000,14500,3.7,4.2"],
    ["Frequency range,T/R", "14000-14500,T\n,,,3700-4200,R\n,,,3700-4200,R"],
  ])("are read from %s", async (header, cells) => {
    const { emissions, receive } = await first(header, cells);
    expect({ emissions, receive }).toEqual({ emissions: [KU], receive: [C_DOWN] });
  });

  test("are not known if one of them is not", async () => {
    const { stations, warnings } = await read(sited("Frequency range,T/R", "11700-12200,R\n,,,C-band,R"));
    expect(stations[0].receive).toBeUndefined();
    expect(warnings).toMatch(/Row 3: a receive band needs/);
  });
});
