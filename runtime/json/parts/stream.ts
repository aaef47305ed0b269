export { parseStream } from "../stream/parse-stream.js";
export { stringifyStream } from "../stream/stringify-stream.js";
