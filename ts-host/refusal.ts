/** The command cannot do what was asked. Its message is for the user. */
export class Refusal extends Error {}

/** The arguments are wrong in a way that `tsc` explains best. */
export class WrongArguments extends Error {}
