import type TS from "typescript";
import { nameOf } from "../compiler/types.js";
import { ts } from "../compiler/typescript.js";
import { privateAccessorName } from "../model/types.js";
import type { TagReader } from "../tags/tag-reader.js";
import type { FilePlan } from "./plan.js";

/** Only code inside a class can reach its `#private` members, so each that is included gets an accessor there. */
export function privateAccessorsIn(
  file: TS.SourceFile,
  checker: TS.TypeChecker,
  tags: TagReader,
): FilePlan["accessors"] {
  const accessors: FilePlan["accessors"] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isClassLike(node)) {
      const isIncluded = (member: TS.Node): boolean =>
        Object.values(tags.of(member).options).some((options) => options?.include);
      const fields = new Set(
        node.members.flatMap((member) =>
          member.name && ts.isPrivateIdentifier(member.name) && isIncluded(member) ? [member.name.text] : [],
        ),
      );
      const className = (): string => nameOf(checker.getTypeAtLocation(node).symbol);
      const members = [...fields].map((field) => ({ name: privateAccessorName(className(), field.slice(1)), field }));
      if (members.length > 0) accessors.push({ node, members });
    }
    ts.forEachChild(node, visit);
  };
  if (tags.hasTags(file) && file.text.includes("#")) visit(file);
  return accessors;
}
