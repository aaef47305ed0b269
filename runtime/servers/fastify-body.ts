// Reads a request's body under the same limits as Fastify's own reader, and with the same errors. That one copies
// each body, and the fresh memory for the copy costs more than parsing does.

/** The request's stream, or what a `preParsing` hook has put in its place. */
export interface Payload {
  /** Set by a hook that decodes the body, to the bytes that have really come. */
  receivedEncodedLength?: number;
  on(event: string, listener: (value: never) => void): Payload;
  off(event: string, listener: (value: never) => void): Payload;
  resume(): unknown;
}

/** `declared` is the Content-Length, or NaN. `done` must not keep the bytes, which may be a view on the socket's. */
export function readBody(
  payload: Payload,
  declared: number,
  limit: number,
  done: (error: Error | undefined, bytes?: Buffer) => void,
): void {
  if (declared > limit) return done(tooLarge());
  let bytes: Buffer | undefined;
  let size = 0;

  const finish = (error: Error | undefined): void => {
    payload.off("data", onData).off("end", onEnd).off("error", onError);
    done(error, error ? undefined : (bytes ?? Buffer.alloc(0)).subarray(0, size));
  };
  const onData = (given: Uint8Array | string): void => {
    const chunk = Buffer.isBuffer(given) ? given : Buffer.from(given as Uint8Array);
    const start = size;
    size += chunk.length;
    if (size > limit || (payload.receivedEncodedLength ?? 0) > limit) return finish(tooLarge());
    if (!bytes) return void (bytes = chunk);
    // One buffer that grows as bytes come: neither a declared length nor many tiny chunks can take more than that.
    if (size > bytes.length) bytes = Buffer.concat([bytes.subarray(0, start)], Math.min(size * 2, limit));
    bytes.set(chunk, start);
  };
  const onEnd = (): void => {
    const isWhole = Number.isNaN(declared) || (payload.receivedEncodedLength || size) === declared;
    finish(isWhole ? undefined : wrongLength());
  };
  const onError = (error: Error & { statusCode?: unknown }): void => {
    if (!(typeof error.statusCode === "number" && error.statusCode >= 400)) error.statusCode = 400;
    finish(error);
  };
  payload.on("data", onData).on("end", onEnd).on("error", onError).resume();
}

function tooLarge(): Error {
  return fastifyError("FST_ERR_CTP_BODY_TOO_LARGE", "Request body is too large", 413);
}

function wrongLength(): Error {
  return fastifyError("FST_ERR_CTP_INVALID_CONTENT_LENGTH", "Request body size did not match Content-Length", 400);
}

/** Fastify's classes know their instances by these symbols, so `instanceof errorCodes.…` holds. */
function fastifyError(code: string, message: string, statusCode: number): Error {
  return Object.defineProperties(Object.assign(new RangeError(message), { name: "FastifyError", code, statusCode }), {
    [Symbol.for("fastify-error-generic")]: { value: true },
    [Symbol.for(`fastify-error ${code}`)]: { value: true },
  });
}
