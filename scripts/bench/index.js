// Measures the speed targets on the built command. The options are in tools.js: npm run bench -- --only siting
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { NotRun, options, row } from "./tools.js";

const all = [];
for (const file of readdirSync(new URL(".", import.meta.url)).sort()) {
  if (file === "index.js") continue;
  const { benchmarks = {} } = await import(`./${file}`);
  for (const [name, measure] of Object.entries(benchmarks)) all.push([`${file.replace(".js", "")}/${name}`, measure]);
}
const chosen = all.filter(([name]) => options.only.split(",").some((part) => name.includes(part)));
if (chosen.length === 0) {
  console.error(`--only matches none of: ${all.map(([name]) => name).join(", ")}`);
  process.exit(2);
}

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GB, Node ${process.version}\n`,
);
for (const [name, measure] of chosen) {
  try {
    await measure();
  } catch (error) {
    row(name, `${error instanceof NotRun ? "not run" : "FAILED"}: ${error.message}`);
    if (!(error instanceof NotRun)) process.exitCode = 1;
  }
}
