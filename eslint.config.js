import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import regexp from "eslint-plugin-regexp";
import globals from "globals";
import tseslint from "typescript-eslint";
import { layerRules } from "./scripts/layers.js";

export default defineConfig(
  globalIgnores(["**/dist/", "**/node_modules/", ".scratch/", ".build/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["runtime/**", "transformer/**"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/only-throw-error": ["error", { allow: [{ from: "file", name: ["Fault", "DecodingFault"] }] }],
    },
  },
  {
    // The runtime's patterns meet input, except for those that spell declared names.
    files: ["runtime/**"],
    ignores: ["runtime/members/naming.ts", "runtime/json/schema/*"],
    plugins: { regexp },
    rules: {
      "regexp/no-super-linear-backtracking": ["error", { report: "potential" }],
      "regexp/no-super-linear-move": ["error", { report: "potential" }],
    },
  },
  {
    files: ["runtime/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Literal[regex.pattern=/\\\\[pP]\\{/]",
          message: "V8 works out a literal's Unicode classes as it loads the file. Call RegExp where it is needed.",
        },
      ],
    },
  },
  layerRules,
);
