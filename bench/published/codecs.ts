import { json, type JsonCodec } from "wireform";
import type { Published } from "./types.js";

export const codecs: { [Name in keyof Published]: JsonCodec<Published[Name]> } = {
  WebhookEvent: json.codec<Published["WebhookEvent"]>(),
  Program: json.codec<Published["Program"]>(),
  "OpenAPIV3.Document": json.codec<Published["OpenAPIV3.Document"]>(),
  PackageJson: json.codec<Published["PackageJson"]>(),
  JsonValue: json.codec<Published["JsonValue"]>(),
  GatewayReceivePayload: json.codec<Published["GatewayReceivePayload"]>(),
};
