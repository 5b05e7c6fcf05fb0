import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import { build } from "esbuild";
import globals from "globals";
import { join } from "node:path";
import tseslint from "typescript-eslint";

/** The folders of server/, highest first. Each may import from those after it. */
const LAYERS = "cli http app export import store sources formats analysis rules radio geo study".split(" ");
const PURE = ["rules", "radio", "study"];
const PURITY = "Rules, radio and study are pure: no files, no clock. Pass the value in.";

/** The rules themselves say which editions and checks there are. */
async function loadRulebooks() {
  const entryPoints = [join(import.meta.dirname, "server/rules/editions.ts")];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", write: false });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).RULEBOOKS;
}

const rulebooks = await loadRulebooks();
const checks = Object.values(rulebooks).flatMap(({ rules }) => rules.flatMap((rule) => Object.keys(rule.checks)));
// Two ids are also everyday words. The last selector below catches those.
const ids = checks.filter((id) => id !== "study" && id !== "edition").join("|");
const names = `/^(${Object.keys(rulebooks).join("|")}|${ids})$/`;
const namesNoRule = [
  `Literal[raw=/^"/][value=${names}]`,
  `TemplateLiteral[expressions.length=0] > TemplateElement[value.raw=${names}]`,
  `BinaryExpression[right.type="Literal"]:matches([left.name="check"], [left.property.name="check"])`,
].map((selector) => ({ selector, message: "Only server/rules and the schema name an edition or a check." }));

/** Static and dynamic imports, and re-exports, whose path matches. A selector cannot hold a literal slash. */
function importsOf(pattern) {
  const nodes = ":matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)";
  return `${nodes}[source.value=/${pattern.replaceAll("/", "\\x2F")}/]`;
}

const noClient = { selector: importsOf("^(\\.\\./)+client/"), message: "The server does not import the page." };

const wholeOfZod = {
  selector: 'MemberExpression[object.name="z"][property.name=/^(core|locales)$/]',
  message: "This bundles all of zod, which every check would then have to load.",
};

function folderConfig(folder, level) {
  const above = LAYERS.slice(0, level);
  const banned = [noClient, wholeOfZod, ...(folder === "rules" || folder === "study" ? [] : namesNoRule)];
  if (above.length > 0) {
    banned.push({
      selector: importsOf(`^(\\.\\./)+(${above.join("|")})/`),
      message: `Imports point one way: ${LAYERS.join(" -> ")}.`,
    });
  }
  const rules = {};
  if (PURE.includes(folder)) {
    banned.push({
      selector: importsOf("^node:(?!util$)|^(fs|os|path|https?|net|child_process)(/|$)"),
      message: PURITY,
    });
    banned.push({ selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: PURITY });
    rules["no-restricted-globals"] = [
      "error",
      ...["performance", "process", "fetch"].map((name) => ({ name, message: PURITY })),
    ];
    rules["no-restricted-properties"] = [
      "error",
      { object: "Math", property: "random", message: PURITY },
      { object: "Date", property: "now", message: PURITY },
    ];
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
  LAYERS.map(folderConfig),
  {
    files: ["client/**/*.{js,ts,tsx}"],
    languageOptions: { globals: globals.browser },
    plugins: { "react-hooks": reactHooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "no-restricted-syntax": [
        "error",
        ...namesNoRule,
        { selector: importsOf("^(\\.\\./)+server/(?!study/)"), message: "The page imports only from server/study." },
        {
          selector: `${importsOf("^(\\.\\./)+server/(?!study/(checklist|collocated|colors|counted-blocks|exposure|fetched|file-size|given-files|group|licenses|link-defaults|link-findings|links|like-findings|named-files|needs|presets|progress|status|text)\\.js)")}[importKind!="type"][exportKind!="type"]`,
          message: "From server/, the page takes only types, and values from the files of study/ that don't load zod.",
        },
      ],
    },
  },
);
