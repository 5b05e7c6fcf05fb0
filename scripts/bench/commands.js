import {
  baselinePath,
  casePath,
  findPython,
  measureCommand,
  options,
  readCase,
  row,
  scratchPath,
  seconds,
  time,
  timeCommand,
  writeStudy,
} from "./tools.js";

/** Ten times the stations: each copy of an authorized one goes to a seeded place between two real sites. */
function tenfold(study) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const authorized = study.stations.filter(({ role }) => role === "authorized");
  const pick = () => authorized[Math.floor(random() * authorized.length)];
  const copies = Array.from({ length: 9 * study.stations.length }, (_, i) => {
    const [from, to, share] = [pick(), pick(), random()];
    const between = (key) => from[key] + share * (to[key] - from[key]);
    return { ...from, id: `copy${i}`, latDeg: between("latDeg"), lonDeg: between("lonDeg") };
  });
  return { ...study, stations: [...study.stations, ...copies] };
}

const timeNational = () => timeCommand(["check", casePath("bench-national"), "--json"]);

function national() {
  const ours = timeNational();
  row("check bench-national --json", seconds(ours.ms));
  const script = options.baseline ?? baselinePath("baseline.py");
  const { ms, stdout } = time(findPython(), [script, casePath("bench-national")], { runs: 3 });
  row(
    "The baseline, at its 1 km step",
    `${seconds(ms)}, ${(ms / ours.ms).toFixed(1)} times as long`,
    "20 times",
    ms >= 20 * ours.ms,
  );
  const { findings } = JSON.parse(ours.stdout);
  const gapsDb = JSON.parse(stdout).findings.map(
    ({ check, subject, value }) =>
      findings.find((each) => each.check === check && each.subject === subject).value - value,
  );
  row(
    "Sidelobe's peaks less the baseline's",
    `${Math.min(...gapsDb).toFixed(3)} to ${Math.max(...gapsDb).toFixed(3)} dB`,
  );
}

function scaling() {
  const path = writeStudy("large", tenfold(readCase("bench-national")));
  const { ms, memoryMb } = measureCommand(["check", path, "--json"], { runs: 3 });
  const ratio = ms / timeNational().ms;
  const measured = `${seconds(ms)}, ${ratio.toFixed(1)} times, ${memoryMb.toFixed(0)} MB`;
  row("bench-national with 500 stations", measured, "12 times and 500 MB", ratio <= 12 && memoryMb < 500);
}

function start() {
  const emptyMs = time(process.execPath, ["-e", ""]).ms;
  const extraMs = timeCommand(["check", casePath("pfd-cumulative")]).ms - emptyMs;
  row("check pfd-cumulative", `${seconds(extraMs)} over Node's ${seconds(emptyMs)}`, "0.2 s", extraMs <= 200);
}

function siting() {
  const { ms } = timeCommand(["siting", casePath("pfd-cumulative"), "-o", scratchPath("siting.geojson")], { runs: 3 });
  row("siting pfd-cumulative, 100 by 100", seconds(ms), "3 s", ms <= 3000);
}

export const benchmarks = { national, scaling, start, siting };
