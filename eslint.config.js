import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of server/, lowest first. Each may import from its own row and from the rows before it. */
const LEVELS = [["study"], ["geo"], ["radio"], ["rules"], ["formats", "analysis"], ["package"], ["http"], ["cli"]];
const SHELLS = ["http", "cli"];
const PURE = ["radio", "rules"];
const PURITY = "Rules and radio are pure: no files, no clock. Pass the value in.";

/** Static and dynamic imports, and re-exports, whose path matches. A selector cannot hold a literal slash. */
function importsOf(pattern) {
  const nodes = ":matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)";
  return `${nodes}[source.value=/${pattern.replaceAll("/", "\\x2F")}/]`;
}

const noClient = { selector: importsOf("^(\\.\\./)+client/"), message: "The server does not import the page." };

function folderConfig(folder, foldersAbove) {
  const above = foldersAbove.map((name) => `${name}/`);
  if (!SHELLS.includes(folder)) above.push("index\\.js", "operations\\.js");
  const banned = [noClient];
  if (above.length > 0) {
    banned.push({
      selector: importsOf(`^(\\.\\./)+(${above.join("|")})`),
      message: "Imports point one way: cli, http -> package -> formats, analysis -> rules -> radio -> geo -> study.",
    });
  }
  const rules = {};
  if (PURE.includes(folder)) {
    banned.push({
      selector: importsOf("^node:|^(fs|os|path|https?|net|child_process)(/|$)|/paths\\.js$"),
      message: PURITY,
    });
    rules["no-restricted-globals"] = [
      "error",
      ...["Date", "performance", "process", "fetch"].map((name) => ({ name, message: PURITY })),
    ];
    rules["no-restricted-properties"] = ["error", { object: "Math", property: "random", message: PURITY }];
  }
  return { files: [`server/${folder}/**`], rules: { ...rules, "no-restricted-syntax": ["error", ...banned] } };
}

export default defineConfig(
  globalIgnores(["dist/", "coverage/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["{server,client}/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { ignores: ["client/**"], languageOptions: { globals: globals.node } },
  LEVELS.flatMap((row, level) => row.map((folder) => folderConfig(folder, LEVELS.slice(level + 1).flat()))),
  {
    files: ["client/**/*.{js,ts,tsx}"],
    languageOptions: { globals: globals.browser },
    plugins: { "react-hooks": reactHooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: `${importsOf("^(\\.\\./)+server/(?!study/(collocated|presets|status|text)\\.js)")}[importKind!="type"][exportKind!="type"]`,
          message: "From server/, the page takes only types, and values from the files of study/ that don't load zod.",
        },
      ],
    },
  },
);
