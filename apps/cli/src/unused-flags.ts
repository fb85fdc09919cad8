import { InputError } from "@galmodes/models";

/** Refuses a flag that was given but could have no effect. `reason` ends the sentence "--flag has no effect …". */
export function refuseUnused<Flags extends object>(
  flags: Flags,
  names: readonly (keyof Flags & string)[],
  reason: string,
): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given === undefined) return;
  const flag = given.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new InputError(`--${flag} has no effect ${reason}`);
}
