export { applyPatch } from "../operations/apply.js";
export { UNKNOWN_PLACE } from "../operations/place.js";
