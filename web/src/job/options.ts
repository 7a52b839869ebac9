import type { Field } from "../engine";
import { named, type Options, rawOption, same } from "./model";

/** Whether "key: value" holds, or with several values one of them. */
function holds(condition: string, fields: Field[], options: Options): boolean {
  const [key = "", ...values] = condition.split(/:? /);
  const value = rawOption(options, key) || named(fields, key)?.default || "";
  return values.some((wanted) => same(wanted, value));
}

/** A kind's options less the rare ones that the sheet neither states nor needs, and that were not asked for. */
export function optionsInUse(fields: Field[], options: Options, askedFor: string[]): Field[] {
  const stated = [...options.map(({ key }) => key), ...askedFor];
  return fields.filter(
    ({ name, rare, neededBy }) =>
      !rare || stated.some((key) => same(key, name)) || (neededBy && holds(neededBy, fields, options)),
  );
}
