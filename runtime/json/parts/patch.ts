export { patchThroughWire, patchUnknown } from "../patch/anew.js";
export { holder, mergeOrRead, patch, patchUnion, unpatchable } from "../patch/patch.js";
