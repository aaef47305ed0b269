// Members that have no wire form, and would otherwise fail the build.

import "estree";
import "openapi-types";

declare module "estree" {
  interface RegExpLiteral {
    /** @serial ignore */
    value?: RegExp | null | undefined;
  }
}

declare module "openapi-types" {
  namespace OpenAPIV3 {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type -- merging needs the same type parameter
    interface Document<T extends {} = {}> {
      /** @serial ignore */
      "x-express-openapi-additional-middleware"?: (
        | ((request: any, response: any, next: any) => Promise<void>) // eslint-disable-line @typescript-eslint/no-explicit-any
        | ((request: any, response: any, next: any) => void) // eslint-disable-line @typescript-eslint/no-explicit-any
      )[];
    }
  }
}
