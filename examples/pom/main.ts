import { readFileSync } from "node:fs";
import { xml, type XmlRest } from "wireform";

class Dependency {
  constructor(
    public groupId: string,
    public artifactId: string,
    public version?: string,
  ) {}
}

/** @xml name=project */
class Project {
  version!: string;
  /** @xml item=dependency */
  dependencies: Dependency[] = [];
  /** @xml extra */
  rest?: XmlRest;
}

const project = xml.parse<Project>(readFileSync(new URL("../pom.xml", import.meta.url)));
project.version = project.version.replace(/\d+$/, (patch) => String(Number(patch) + 1));
project.dependencies.push(new Dependency("com.example", "moon", "2.0"));
process.stdout.write(xml.encode(project));
