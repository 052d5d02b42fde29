// Shell completion. The library has each shell's script and its form of answer, and the commands' declarations the words.
import tabtab, { type CompletionItem, type SupportedShell } from '@pnpm/tabtab';
import type { Command } from 'commander';
import { commandOf } from './command-line.js';
import { writeLines, writePieces } from './io/output.js';
import { Status } from './status.js';

export async function printScript(shell: SupportedShell): Promise<Status> {
  await writePieces([await tabtab.getCompletionScript({ name: 'merkle', completer: 'merkle', shell })], {});
  return Status.done;
}

/** What can follow the words `before`. Where nothing is known, it is a file. */
function candidates(program: Command, before: string[], current: string): CompletionItem[] {
  const { command, rest } = commandOf(program, before);
  const help = command.createHelp();
  const choices = (names: string[] = []): CompletionItem[] => names.map((name) => ({ name }));
  const flag = command.options.find(
    ({ required, long, short }) => required && [long, short ?? long].includes(rest.at(-1)),
  );
  if (flag) return choices(flag.argChoices);
  if (rest.includes('--')) return [];
  if (current.startsWith('-'))
    return help.visibleOptions(command).map(({ long = '', description }) => ({ name: long, description }));
  if (rest.length > 0) return [];
  const commands = help.visibleCommands(command).map((one) => ({ name: one.name(), description: one.description() }));
  return [...commands, ...choices(command.registeredArguments[0]?.argChoices)];
}

/** The script runs this at each Tab, with the line in the environment. */
export async function suggest(program: Command): Promise<Status> {
  const shell = tabtab.getShellFromEnv(process.env);
  const [, ...before] = tabtab.parseEnv(process.env).partial.trimStart().split(/\s+/);
  const current = before.pop() ?? '';
  const found = candidates(program, before, current).filter(({ name }) => name.startsWith(current));
  // Bash turns to files by itself when it gets no answer.
  if (found.length === 0 && shell !== 'bash') tabtab.logFiles();
  const lines: string[] = [];
  // For bash, the library would filter by the line's last word, wherever the cursor is.
  if (shell === 'bash') lines.push(...found.map(({ name }) => name));
  else tabtab.log(found, shell, (line) => void lines.push(line));
  await writeLines(lines);
  return Status.done;
}
