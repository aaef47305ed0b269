/** A mistake in the user's project or set-up. It has no stack trace, which would say nothing about the mistake. */
export class UserError extends Error {
  constructor(message: string) {
    super(message.trimEnd());
    this.stack = this.message;
  }
}
