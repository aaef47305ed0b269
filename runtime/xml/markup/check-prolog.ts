import { WireError } from "../../api/error.js";
import { forSender } from "../../errors/advice.js";
import { isFault } from "../../errors/fault.js";
import { readProlog } from "../read/prolog.js";
import { XmlScanner } from "../read/scanner.js";

let lastSound = "";

/** Says why this text cannot stand before a root, if it cannot. */
export function problemInProlog(prolog: string): string | undefined {
  if (prolog === "" || prolog === lastSound) return undefined;
  const x = new XmlScanner();
  try {
    x.load(`${prolog}<a/>`);
    const at = readProlog(x);
    if (at !== x.end - 4) throw x.syntax(at, "a comment, a DOCTYPE or an instruction");
  } catch (error) {
    if (!isFault(error)) throw error;
    // The root that stands in here is none of the user's text.
    return forSender(error.problem).replace(/<a\/>"$/, '"');
  }
  lastSound = prolog;
  return undefined;
}

/** For the `prolog` setting. */
export function checkProlog(prolog: string): string {
  const problem = problemInProlog(prolog);
  if (problem) throw new WireError("setup", `The setting prolog is not well-formed: ${problem}`);
  return prolog;
}
