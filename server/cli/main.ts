import { Argument, Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { readStudyFile } from "../app/load/study-file.js";
import { checkStudy, EXPORT_FORMATS, solveStudy } from "../app/operations.js";
import { InputError } from "../study/errors.js";
import { IMPORT_KINDS, type ImportKind } from "../study/imports.js";
import { EDITIONS } from "../study/schema.js";
import { needsAction } from "../study/status.js";
import type { ExportFlags } from "./export.js";
import { addFetchCommand } from "./fetch.js";
import type { ImportFlags } from "./import.js";
import { EXIT_BAD_INPUT, print, printError, printJson, printWarnings, watchStreams } from "./output.js";
import { withProgressLine } from "./progress.js";
import type { SitingFlags } from "./siting.js";
import { formatReport, formatSolution } from "./table.js";

const EXIT_ACTION_NEEDED = 1;
const EXIT_INTERNAL_FAULT = 3;
/** A small check is over by then, and never pays for the progress line. */
const SMALL_CHECK_MS = 100;

interface StudyFlags {
  rules?: string;
  boundaries?: string;
  output?: string;
}

const program = new Command("sidelobe")
  .description(manifest.description)
  .version(manifest.version)
  .configureOutput({ writeOut: print })
  .exitOverride();

function studyCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<study>", "the study's JSON file")
    .option("--rules <edition>", `the edition of Part 25, in place of the study's: ${EDITIONS.join(" or ")}`)
    .option("--boundaries <file>", "a county or Economic Area file, in place of the study's or the bundled one");
}

async function open(path: string, { rules, boundaries, output = "-" }: StudyFlags) {
  const { input, options: ofFile } = await readStudyFile(path);
  const options = { ...ofFile, rules, boundaries };
  if (output !== "-") await (await import("./protect-inputs.js")).protectInputs(output, input, options);
  return { input, options };
}

studyCommand("check", "print the findings; exits with 1 if one needs action, and with 2 on bad input")
  .option("--json", "print the whole report as JSON")
  .option("--all", "also list what passes or does not apply")
  .action(async (path: string, flags: StudyFlags & { json?: boolean; all?: boolean }) => {
    const { input, options } = await open(path, flags);
    const report = await withProgressLine(() => checkStudy(input, options), SMALL_CHECK_MS);
    printWarnings(report.warnings);
    if (flags.json) printJson(report);
    else print(formatReport(report, flags.all ?? false));
    if (needsAction(report.status)) process.exitCode = EXIT_ACTION_NEEDED;
  });

studyCommand("export", "write the map layers, the findings, the exhibit or the letters")
  .option("--format <format>", `${EXPORT_FORMATS.join(", ")} (default: by the file's name)`)
  .option("--license <id>", "cut it down to one license, or to one Economic Area such as EA141")
  .option("-o, --output <file>", "the file to write, in place of standard output")
  .action(async (path: string, flags: StudyFlags & ExportFlags) => {
    const [{ input, options }, { runExport }] = await Promise.all([open(path, flags), import("./export.js")]);
    await runExport(input, options, flags);
  });

studyCommand("solve", "list the smallest changes to a station that pass")
  .option("--station <id>", "the proposed station; not needed if there is only one, or one pad under 25.136")
  .option("--json", "print the remedies as JSON, each with its change to the station")
  .action(async (path: string, flags: StudyFlags & { station?: string; json?: boolean }) => {
    const { input, options } = await open(path, flags);
    await (await import("./station.js")).requireProposed("solve", input, options, flags.station);
    const solution = await withProgressLine(() => solveStudy(input, { ...options, station: flags.station }));
    printWarnings(solution.warnings);
    if (flags.json) printJson(solution);
    else print(formatSolution(solution));
  });

studyCommand("siting", "map where a station would pass 25.203(l) or 25.136")
  .option("--station <id>", "the proposed station; not needed if there is only one, or one pad under 25.136")
  .option("--box <W,S,E,N>", "the area in degrees, in place of the station's Economic Area or county")
  .option("--size <N|WxH>", "the number of cells each way (default: 100)")
  .option("--format <format>", "geojson or geotiff (default: by the file's extension, else geojson)")
  .option("-o, --output <file>", "the file to write, in place of standard output")
  .action(async (path: string, flags: StudyFlags & SitingFlags) => {
    const [{ input, options }, { runSiting }] = await Promise.all([open(path, flags), import("./siting.js")]);
    await runSiting(input, options, flags);
  });

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

program
  .command("import")
  .description("print a spreadsheet, pattern, license, track or links file as study JSON, or merge it into a study")
  .addArgument(new Argument("<kind>", "what the file holds").choices(IMPORT_KINDS))
  .argument("<file>")
  .option("--map <column=field[:unit]>", "correct a column's guessed field or unit, or set it to ignore", collect)
  .option("--defaults <field=value>", "a value for the rows that lack it", collect)
  .option("--encoding <name>", "the text's encoding, such as windows-1250, in place of the guess")
  .option("--sheet <name>", "the workbook's sheet")
  .option("--into <study>", "the study to merge it into; a failure leaves the study untouched")
  .option("--replace", "let the file's values overwrite those of a station or license with the same id")
  .option("--station <id>", "the station that takes the pattern or the track")
  .addOption(new Option("--kind <kind>", "what a fixed station becomes with a track").choices(["esv", "vmes"]))
  .action(async (kind: ImportKind, file: string, flags: ImportFlags) => {
    const { runImport } = await import("./import.js");
    await runImport(kind, file, flags);
  });

addFetchCommand(program);

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
  return Number(text);
}

program
  .command("serve")
  .description("start the server and the map")
  .option("--port <number>", "the port; 0 picks a free one", parsePort)
  .option("--host <address>", "the address to listen on; any but this machine's own needs a token")
  .option("--data-dir <folder>", "where the server keeps its files")
  .action(async (flags: { port?: number; host?: string; dataDir?: string }) => {
    const { serve } = await import("./serve.js");
    await serve(flags);
  });

watchStreams();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else if (error instanceof InputError) {
    printError(error.message);
    process.exitCode = EXIT_BAD_INPUT;
  } else {
    printError(`Sidelobe failed, and this is not the input's fault: ${String(error)}`);
    if (process.env.SIDELOBE_DEBUG) console.error(error);
    process.exitCode = EXIT_INTERNAL_FAULT;
  }
}
