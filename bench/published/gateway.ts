// Made-up traffic of Discord's gateway, since no package holds a recording of it.

import {
  ActivityType,
  type APIEmbed,
  type APIMessage,
  type APIUser,
  ButtonStyle,
  ComponentType,
  EmbedType,
  GatewayDispatchEvents as Event,
  GatewayOpcodes,
  type GatewayReceivePayload,
  GuildMemberFlags,
  MessageType,
  PresenceUpdateStatus,
  ReactionType,
} from "discord-api-types/v10";
import { below, pick, reseed, times, words } from "../support/random.js";

const id = () => `1${times(18, () => below(10)).join("")}`;
const hash = () => times(32, () => below(16).toString(16)).join("");
const millis = () => 1.7e12 + below(2e9) * 10;
const time = () => new Date(millis()).toISOString().replace("Z", "000+00:00");
const oneIn = (count: number) => below(count) === 0;

function user(): APIUser {
  return {
    username: words(2).replace(" ", "_"),
    id: id(),
    global_name: oneIn(4) ? null : words(2),
    discriminator: "0",
    avatar: oneIn(5) ? null : hash(),
  };
}

function member() {
  return {
    roles: times(below(4), id),
    premium_since: null,
    pending: false,
    nick: oneIn(3) ? words(1) : null,
    mute: false,
    joined_at: time(),
    flags: pick([GuildMemberFlags.CompletedOnboarding, GuildMemberFlags.DidRejoin]),
    deaf: false,
    communication_disabled_until: null,
    avatar: null,
  };
}

function embed(): APIEmbed {
  return {
    type: EmbedType.Rich,
    title: words(4),
    description: words(20),
    color: below(0xffffff),
    fields: times(below(4), () => ({ name: words(1), value: words(3), inline: oneIn(2) })),
  };
}

function attachment() {
  const url = `https://cdn.example.com/attachments/${id()}/image.png`;
  const size = { width: 200 + below(1800), height: 200 + below(900), size: below(4e6) };
  return { ...size, url, proxy_url: url, id: id(), filename: "image.png", content_type: "image/png" };
}

function buttons(): NonNullable<APIMessage["components"]> {
  const type = ComponentType.Button;
  return [
    {
      type: ComponentType.ActionRow,
      components: [
        { type, style: ButtonStyle.Primary, label: words(1), custom_id: hash() },
        { type, style: ButtonStyle.Link, label: words(2), url: `https://example.com/${words(1)}` },
      ],
    },
  ];
}

function message(isReply = oneIn(5)): APIMessage {
  return {
    type: isReply ? MessageType.Reply : MessageType.Default,
    tts: false,
    timestamp: time(),
    ...(isReply && { referenced_message: message(false), message_reference: { message_id: id(), channel_id: id() } }),
    pinned: false,
    nonce: id(),
    mentions: times(oneIn(4) ? 1 : 0, user),
    mention_roles: [],
    mention_everyone: false,
    id: id(),
    embeds: times(oneIn(6) ? 1 : 0, embed),
    edited_timestamp: null,
    content: words(1 + below(20)) + (oneIn(8) ? " 🎉" : ""),
    components: oneIn(10) ? buttons() : [],
    channel_id: id(),
    author: user(),
    attachments: times(oneIn(8) ? 1 : 0, attachment),
  };
}

function presence() {
  const status = pick([PresenceUpdateStatus.Online, PresenceUpdateStatus.Idle] as const);
  const activity = () => ({
    type: pick([ActivityType.Playing, ActivityType.Listening]),
    timestamps: { start: millis() },
    name: words(2),
    id: hash().slice(16),
    created_at: millis(),
  });
  const activities = times(below(3), activity);
  return { user: { id: id() }, status, guild_id: id(), client_status: { desktop: status }, activities };
}

function voiceState() {
  return {
    member: { user: user(), ...member() },
    user_id: id(),
    suppress: false,
    session_id: hash(),
    self_video: false,
    self_mute: oneIn(2),
    self_deaf: oneIn(6),
    request_to_speak_timestamp: null,
    mute: false,
    guild_id: id(),
    deaf: false,
    channel_id: oneIn(3) ? null : id(),
  };
}

const place = () => ({ channel_id: id(), guild_id: id() });
const sender = () => ({ user_id: id(), member: { user: user(), ...member() }, ...place() });
const posted = () => ({ ...message(), member: member(), guild_id: id() });
const typing = () => ({ timestamp: Math.floor(millis() / 1000), ...sender() });
const emoji = () => (oneIn(3) ? { name: words(1), id: id() } : { name: "👍", id: null });
const reaction = () => ({ type: ReactionType.Normal, message_id: id(), emoji: emoji(), burst: false, ...sender() });

const op = GatewayOpcodes.Dispatch;

/** Each kind, and its share of the traffic. The members stand in the order in which the gateway sends them. */
const KINDS: [weight: number, make: (s: number) => GatewayReceivePayload][] = [
  [12, (s) => ({ t: Event.MessageCreate, s, op, d: posted() })],
  [10, (s) => ({ t: Event.PresenceUpdate, s, op, d: presence() })],
  [5, (s) => ({ t: Event.TypingStart, s, op, d: typing() })],
  [4, (s) => ({ t: Event.MessageReactionAdd, s, op, d: reaction() })],
  [3, (s) => ({ t: Event.MessageUpdate, s, op, d: { ...posted(), edited_timestamp: time() } })],
  [2, (s) => ({ t: Event.VoiceStateUpdate, s, op, d: voiceState() })],
  [2, (s) => ({ t: Event.MessageDelete, s, op, d: { id: id(), ...place() } })],
  [1, (s) => ({ t: Event.GuildMemberAdd, s, op, d: { user: user(), ...member(), guild_id: id() } })],
  [1, () => ({ t: null, s: null, op: GatewayOpcodes.Hello, d: { heartbeat_interval: 41250 } })],
  [1, () => ({ t: null, s: null, op: GatewayOpcodes.InvalidSession, d: oneIn(2) })],
];

export function gatewayPayloads(count: number): GatewayReceivePayload[] {
  reseed();
  const makers = KINDS.flatMap(([weight, make]) => times(weight, () => make));
  return times(count, (i) => pick(makers)(i + 1));
}
