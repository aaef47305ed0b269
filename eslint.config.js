import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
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
  layerRules,
);
