// Offers the flags of all schemes, and refuses those of a scheme that is not in use.
import { type Command, Option } from 'commander';
import type { SchemeCommand, SchemeFlag } from './scheme/types.js';
import { SIGNATURE_SCHEMES } from './table.js';

interface SharedFlag extends SchemeFlag {
  schemes: string[];
}

/** Each flag once, with what it means to each scheme that takes it. */
function flagsOf(command: SchemeCommand): SharedFlag[] {
  const byUsage = new Map<string, SharedFlag>();
  for (const [scheme, { flags }] of Object.entries(SIGNATURE_SCHEMES)) {
    for (const flag of flags.filter(({ commands }) => commands.includes(command))) {
      const earlier = byUsage.get(flag.usage);
      const help = `${earlier ? `${earlier.help}; ` : ''}${scheme}: ${flag.help}`;
      byUsage.set(flag.usage, { ...flag, help, schemes: [...(earlier?.schemes ?? []), scheme] });
    }
  }
  return [...byUsage.values()];
}

export function addSchemeFlags(command: Command, name: SchemeCommand): Command {
  for (const { usage, help, parse, replacesMessage } of flagsOf(name)) {
    const option = new Option(usage, help);
    if (parse) option.argParser(parse);
    if (replacesMessage) option.conflicts(['message', 'messageHex', 'messageFile']);
    command.addOption(option);
  }
  return command;
}

/** A flag that was passed over in silence would promise a check that nobody makes. */
export function checkFlags(command: SchemeCommand, scheme: string, options: object): void {
  for (const { usage, schemes } of flagsOf(command)) {
    const option = new Option(usage);
    if (schemes.includes(scheme) || Reflect.get(options, option.attributeName()) === undefined) continue;
    const owners = schemes.join(' or ');
    throw new Error(`${option.long} is for the scheme ${owners}, not ${scheme}: leave it out.`);
  }
}
