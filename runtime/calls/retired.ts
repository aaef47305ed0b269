// Names that code from an earlier release imports. They stay, so that such code still bundles and can say to rebuild it.

export { outdated as entriesOf, outdated as fill, outdated as template } from "../settings/version.js";
