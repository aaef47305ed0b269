// Types as their authors publish them, under the names that the codecs and the documents share.

import type { WebhookEvent } from "@octokit/webhooks-types";
import type { GatewayReceivePayload } from "discord-api-types/v10";
import type { Program } from "estree";
import type { OpenAPIV3 } from "openapi-types";
import type { JsonValue, PackageJson } from "type-fest";

export interface Published {
  WebhookEvent: WebhookEvent;
  Program: Program;
  "OpenAPIV3.Document": OpenAPIV3.Document;
  PackageJson: PackageJson;
  JsonValue: JsonValue;
  GatewayReceivePayload: GatewayReceivePayload;
}
