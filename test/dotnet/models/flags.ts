// The twin of peer/Flags.cs.

/** @serial flags */
export enum Rights {
  None = 0,
  Read = 1,
  Write = 2,
  Edit = 3,
  Delete = 8,
}

/** @serial flags */
export enum Days {
  Monday = 1,
  Friday = 16,
  Leap = 2 ** 40,
}

/** @serial naming=PascalCase */
export class Grant {
  both!: Rights;
  composite!: Rights;
  empty!: Rights;
  single!: Rights;
  never!: Days;
  wide!: Days;
  unset!: Rights | null;
  history!: Rights[];
}

/** @serial dataContract=Access name=Grant naming=PascalCase */
export class ContractGrant {
  both!: Rights;
  composite!: Rights;
  empty!: Rights;
  single!: Rights;
  never!: Days;
  wide!: Days;
  unset!: Rights | null;
  history!: Rights[];
}

/** @serial name=Grant naming=PascalCase */
export class NamedGrant {
  /** @serial as=name */
  both!: Rights;
  /** @serial as=name */
  composite!: Rights;
  /** @serial as=name */
  empty!: Rights;
  /** @serial as=name */
  single!: Rights;
  /** @serial as=name */
  never!: Days;
  /** @serial as=name */
  wide!: Days;
  /**
   * @serial as=name
   * @xml null=nil
   */
  unset!: Rights | null;
  /**
   * @serial as=name
   * @xml item=Rights
   */
  history!: Rights[];
}

/** @serial discriminator=__type name=Access.Grant */
export class ScriptGrant extends Grant {}
