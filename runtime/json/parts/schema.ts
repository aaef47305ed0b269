export { schema } from "../schema/schema.js";
