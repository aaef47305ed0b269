// Checks one generated value, and the documents made from it, against docs/polymorphism.md.

import assert from "node:assert/strict";
import { decode, encode } from "@msgpack/msgpack";
import { WireError } from "wireform";
import { watchDirect } from "../direct.js";
import { INSERTS, repeatsName, reshaped, xmlOf } from "./documents.js";
import { fits } from "./fit.js";
import { markersIn, readOnlyMarkers, unwrittenMarkers } from "./markers.js";
import { isContainer, isObject } from "./model.js";
import { Outlook } from "./outlook.js";
import { difference } from "./same.js";
import { GUARD_MESSAGE } from "./source.js";
import { ValueMaker } from "./values.js";

const describe = ({ ok, error }) => (ok ? "a value" : `${error.code} at ${error.path}`);

const withoutNulls = (value) =>
  JSON.stringify(value, (_, each) =>
    isObject(each)
      ? Object.fromEntries(
          Object.entries(each)
            .filter(([, item]) => item !== null)
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : each,
  );

export class Trial {
  /** What a failure's report shows. */
  facts = {};

  constructor(random, { format, root }, source, module, count) {
    Object.assign(this, { random, format, root, module });
    this.hasUnknown = source.includes("unknown");
    this.hasDates = source.includes("Date");
    this.count = (label) => count(`${format} ${label}`);
    this.preserves = format === "json" && random.chance(0.35);
    this.codec = this.preserves ? module.preserving : module.codec;
    this.settings = { ...(random.chance(0.3) && { view: "admin" }), ...(format === "xml" && { root: "r" }) };
    this.maker = new ValueMaker(random, format, module, { mixes: random.chance(0.4), shares: this.preserves });
    this.value = this.maker.make([root]);
    this.facts = { preserves: this.preserves, settings: this.settings, value: this.value };
  }

  run() {
    const { random, format, root, value, settings } = this;
    if (this.module.direct && !this.maker.isShared) this.#writesDirectly();
    if (!fits(root, value)) return;
    const outlook = new Outlook(root, value, format, settings.view, {
      preserves: this.preserves,
      isShared: this.maker.isShared,
    });
    if (outlook.isInvalid) return;

    // Without `root`, an XML union's root is named after its variant.
    const own = random.chance(0.5) ? settings : { ...settings, root: undefined };
    this.facts.settings = own;
    const written = this.#attempt(() => this.codec.stringify(value, own));
    if (written.ok) this.#hidesMembers((this.facts.input = written.value));
    if (written.ok && format === "json") assert.deepEqual(this.codec.toValue(value, own), JSON.parse(written.value));
    if (this.#hasBinaryTwin) this.#writesAsBinary(written, own);
    this.#roundTrips(outlook, written.ok ? this.#read(written.value, own) : written, written.ok ? "read" : "write");
    this.facts.settings = settings;

    const texts = written.ok && format === "json" ? [written.value] : [];
    if (!this.maker.isShared) {
      const whole = format === "json" ? JSON.stringify(value) : xmlOf("r", value);
      this.#skipsReadOnly(this.#read(whole, settings), outlook);
      if (format === "json") texts.push(whole);
      else this.#damageXml(whole);
    }
    for (const text of texts) {
      this.#pathsAgree(text, "valid");
      for (let i = 0; i < 2; i++) this.#pathsAgree(JSON.stringify(reshaped(random, text)), "reshaped");
      this.#pathsAgree(random.damaged(Buffer.from(text), INSERTS), "damaged");
    }
  }

  /** Every call passes here, so that every error is checked. */
  #attempt(call) {
    let hasRefused = false;
    this.module.guards.onRefusal = (loser) => {
      hasRefused = true;
      // What a loser was given must not reach the result. A `$ref` may lead to what others made, though.
      if (!this.preserves) for (const each of Object.values(loser)) if (isContainer(each)) each.ofLoser = true;
    };
    try {
      return { ok: true, value: call() };
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      this.count("errors: judged");
      assert(error.message.length <= 400, `a message is too long: ${error.message}`);
      if (error.code === "converter" || error.message.includes("user code threw")) {
        const isGuard = error.cause === undefined || error.cause.message === GUARD_MESSAGE;
        assert(hasRefused && isGuard, `user code is blamed: ${error.message}`);
        this.count("errors: judged, from a constructor");
      }
      return { ok: false, error };
    }
  }

  #read(input, settings) {
    this.facts.input = String(input);
    return this.#attempt(() => this.codec.parse(input, settings));
  }

  #roundTrips(outlook, result, step) {
    const [excuse] = outlook.excuses;
    if (excuse) return this.count(`round trip: exempt, ${excuse}`);
    const [tie] = outlook.ties;
    this.facts.tie = tie;
    if (tie && result.error?.code === "variant") return this.count(`round trip: variant error for a tie (${tie})`);
    // An id inside a member that only one variant declares is not there in another's trial.
    if (this.maker.isMixed && result.error?.code === "reference")
      return this.count("round trip: exempt, a $ref between the members of different variants");
    // A cycle meets its own trial, in which a constructor has not run and a loser's ids still stand.
    if (this.maker.isCyclic && /cycle runs through|fit equally well/.test(result.error?.message))
      return this.count("round trip: exempt, a cycle through a trial");
    assert(result.ok, `round trip: cannot ${step}, ${result.error?.code}: ${result.error?.message}`);
    this.facts.result = result.value;
    const found = difference(this.value, result.value, outlook);
    assert(!found, `round trip: ${found}`);
    this.count("round trip: judged");
    if (this.maker.isMixed) this.count("round trip: judged, with members of several variants");
    if (this.maker.isShared) this.count("round trip: judged, with sharing");
    if (this.maker.isCyclic) this.count("round trip: judged, with a cycle");
  }

  /** A value that the engine's own JSON.stringify is given must come out as the usual writer has it, to the byte. */
  #writesDirectly() {
    const { direct } = this.module;
    const usual = (value) => this.#attempt(() => direct.stringify(value, { maxDepth: 1000 }));
    const given = { held: this.value };
    const rewritten = JSON.parse(usual(given).value ?? "{}");
    const mixed = { held: reshaped(this.random, JSON.stringify(rewritten.held ?? {})) };
    for (const value of [given, rewritten, mixed]) {
      this.facts.direct = value;
      const [written, wasDirect] = watchDirect(direct, value, () => this.#attempt(() => direct.stringify(value)));
      const expected = usual(value);
      assert.equal(written.value ?? describe(written), expected.value ?? describe(expected));
      if (wasDirect) this.count("as it stands: judged");
    }
  }

  #hidesMembers(text) {
    const markers = unwrittenMarkers(this.root, this.value, this.settings.view);
    const found = new Set(text.match(/s?\d{6,}/g));
    for (const marker of markers) assert(!found.has(marker), `a hidden member is written: ${marker}`);
    if (markers.length > 0) this.count("hidden members: judged");
  }

  #skipsReadOnly(result, outlook) {
    if (!result.ok) return;
    // An open variant has the member alone in XML, and where a tie rules out the variant that declares it.
    if (this.hasUnknown && (this.format === "xml" || outlook.ties.size > 0))
      return this.count("readOnly members: exempt, unknown may take them");
    this.facts.result = result.value;
    const markers = readOnlyMarkers([this.root], this.value, result.value, this.settings.view);
    const found = markersIn(result.value);
    for (const marker of markers) assert(!found.includes(marker), `a readOnly member is read: ${marker}`);
    if (markers.length > 0) this.count("readOnly members: judged");
  }

  #pathsAgree(input, kind) {
    const settings = { ...this.settings, ...(this.random.chance(0.15) && { unknownMembers: "reject" }) };
    this.facts = { preserves: this.preserves, settings };
    const fast = this.#read(input, settings);
    const all = this.#read(input, { ...settings, errors: "all" });
    assert(
      all.ok === fast.ok && !(all.ok && difference(all.value, fast.value)),
      `errors: "all" gives ${describe(all)}`,
    );
    if (kind !== "damaged" && !repeatsName(input)) {
      const given = this.#attempt(() => this.codec.fromValue(JSON.parse(input), settings));
      assert(describe(given) === describe(fast), `fromValue gives ${describe(given)}, and parse ${describe(fast)}`);
      assert(!(fast.ok && difference(fast.value, given.value)), "fromValue gives another value");
    }
    const general = this.#read(input, { ...settings, duplicates: "reject" });
    if (repeatsName(String(input))) return this.count("two paths: exempt, a name is repeated");
    if (this.#hasBinaryTwin && kind !== "damaged") this.#readsAsBinary(general, input, settings);
    Object.assign(this.facts, {
      fast: fast.value ?? fast.error?.message,
      general: general.value ?? general.error?.message,
    });
    // A trial may or may not have met the unknown member, so another error can come first, or an open variant win.
    if (describe(fast) !== describe(general) && [fast, general].some(({ error }) => error?.code === "unknown"))
      return this.count("two paths: exempt, an unknown member");
    if (settings.unknownMembers && !fast.ok && !general.ok) return this.count("two paths: judged, both reject");
    assert(describe(fast) === describe(general), `two paths: fast ${describe(fast)}, general ${describe(general)}`);
    const found = fast.ok && difference(general.value, fast.value);
    // Where variants tie, either one's absent nullable members may be filled in.
    if (found && !this.preserves && withoutNulls(general.value) === withoutNulls(fast.value))
      return this.count("two paths: exempt, other nulls");
    assert(!found, `two paths: ${found}`);
    this.count(`two paths: judged, ${kind} input ${fast.ok ? "read" : "refused"}`);
  }

  /** MessagePack must choose as JSON does, where they have the same kinds of value. */
  get #hasBinaryTwin() {
    return this.format === "json" && !this.preserves && !this.hasDates;
  }

  #writesAsBinary(text, settings) {
    const bytes = this.#attempt(() => this.module.binary.encode(this.value, settings));
    assert(describe(bytes) === describe(text), `MessagePack writes ${describe(bytes)}, and JSON ${describe(text)}`);
    if (text.ok) assert.deepEqual(decode(bytes.value), JSON.parse(text.value));
    this.count("MessagePack: judged, writing");
  }

  #readsAsBinary(expected, text, settings) {
    const read = this.#attempt(() => this.module.binary.parse(encode(JSON.parse(text)), settings));
    assert(
      describe(read) === describe(expected),
      `MessagePack reads ${describe(read)}, and JSON ${describe(expected)}`,
    );
    assert(!(read.ok && difference(expected.value, read.value)), "MessagePack reads another value");
    this.count("MessagePack: judged, reading");
  }

  /** XML has one path, so only its errors are judged. */
  #damageXml(text) {
    this.#read(this.random.damaged(Buffer.from(text), INSERTS), this.settings);
    this.#read(xmlOf("r", reshaped(this.random, JSON.stringify(this.value))), this.settings);
  }
}
