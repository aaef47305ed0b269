import type { Case } from "./case.js";
import { contractCases } from "./contracts.js";
import { exactCases } from "./exact.js";
import { flagsCases } from "./flags.js";
import { graphCases } from "./graphs.js";
import { markupCases } from "./markup.js";
import { modernCases } from "./modern.js";
import { namesCases } from "./names.js";
import { plainCases } from "./plain.js";

export const cases: Case[] = [
  ...contractCases,
  ...plainCases,
  ...markupCases,
  ...modernCases,
  ...flagsCases,
  ...exactCases,
  ...namesCases,
  ...graphCases,
];

/** Documents that are recorded only so that the unit tests can show how they are refused. */
export const refused = [
  { serializer: "DataContractGraph", model: "Contracts.Shared" },
  { serializer: "DataContract", model: "Contracts.Tools" },
  { serializer: "DataContract", model: "Contracts.Flags" },
  { serializer: "DataContractJson", model: "Contracts.Flags" },
  { serializer: "XmlSerializer", model: "Markup.Parties" },
];
