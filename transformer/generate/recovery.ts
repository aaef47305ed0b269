// Reading on after a bad value. A container keeps the runtime's `Failure` in the local `failed`, and is not made if it
// has one. All of this is left out of a module in which no call can ask for it.

import { block, type Code, js, type Lines } from "./code.js";
import type { Emitter } from "./emitter.js";

export const IS_SOUND = js`failed === undefined`;

export function declareFailure({ mayRecover }: Emitter): Lines {
  return mayRecover && js`let failed;`;
}

export function throwFailure({ mayRecover }: Emitter): Lines {
  return mayRecover && js`if (failed !== undefined) throw failed.fault;`;
}

/** `recover` is given `error`, and gives the failure. */
export function recovering({ mayRecover }: Emitter, body: Lines, recover: Code, ...after: Lines[]): Lines {
  return mayRecover ? js`${block(js`try`, body)} ${block(js`catch (error)`, js`failed = ${recover};`, after)}` : body;
}

/** Starts `loop` again after each recovery. It must go on from where that has left the reader. */
export function resuming(emitter: Emitter, loop: Lines, recover: Code, ...after: Lines[]): Lines {
  return emitter.mayRecover ? block(js`for (;;)`, recovering(emitter, [loop, js`break;`], recover, after)) : loop;
}

/** Statements that settle a member once all of it is read, and so must not run if a part of it has failed. */
export function settling(emitter: Emitter, io: Code, member: number, body: Lines): Lines {
  if (!emitter.mayRecover || !body) return body;
  const recover = js`${emitter.wf}.note(${io}, error, failed, ${member})`;
  return block(js`if (${IS_SOUND} || !failed.present.has(${member}))`, recovering(emitter, body, recover));
}
