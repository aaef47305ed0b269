import { type Codec, json, xml } from "wireform";
import { ContractGrant, Days, Grant, NamedGrant, Rights, ScriptGrant } from "../models/flags.js";
import type { Case } from "./case.js";

const fields: Grant = {
  both: Rights.Read | Rights.Delete,
  composite: Rights.Edit | Rights.Delete,
  empty: Rights.None,
  single: Rights.Write,
  never: 0 as Days,
  // The | operator keeps only 32 bits.
  wide: Days.Friday + Days.Leap,
  unset: null,
  history: [Rights.Edit, Rights.None, Rights.Write | Rights.Delete],
};

function of<T extends Grant>(serializer: string, grant: T, codec: Codec<T>): Case {
  return { serializer, model: "Flags.Grant", value: Object.assign(grant, fields), codec };
}

export const flagsCases: Case[] = [
  of("DataContract", new ContractGrant(), xml.codec<ContractGrant>()),
  of("DataContractJson", new ContractGrant(), json.codec<ContractGrant>()),
  of("XmlSerializer", new NamedGrant(), xml.codec<NamedGrant>()),
  of("JsonNet-None-None", new Grant(), json.codec<Grant>()),
  of("JsonNet-None-None-Names", new NamedGrant(), json.codec<NamedGrant>()),
  of("SystemTextJson-Fields", new Grant(), json.codec<Grant>()),
  of("SystemTextJson-Fields-Names", new NamedGrant(), json.codec<NamedGrant>()),
  of("Asmx", new ScriptGrant(), json.codec<ScriptGrant>({ envelope: ["d"] })),
];
