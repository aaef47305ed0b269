import type { Backend } from "../generate/backend.js";
import { jsonBackend } from "./json/backend.js";
import { msgpackBackend } from "./msgpack/backend.js";
import { xmlBackend } from "./xml/backend.js";

/** Every format. The first also serves calls through a type that names no format. */
export const BACKENDS: readonly Backend[] = [jsonBackend, xmlBackend, msgpackBackend];
