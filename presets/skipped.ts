// Lists the tests that a run skipped in the summary of a GitHub job, where a green mark would otherwise hide them.
import { appendFileSync, existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Reporter, TestModule, TestSuite } from 'vitest/node';

const PUBLIC_DATA = '../shared/public';
const SETTING = /^(TEST_(?!POSTGRES)|REQUIRE_)/;

/** A group that was skipped as a whole is named once. It may be empty, since its cases can come from absent data. */
function skippedIn({ children }: TestModule | TestSuite): string[] {
  return [...children].flatMap((child) => {
    if (child.type === 'test') return child.result().state === 'skipped' ? [child.fullName] : [];
    return child.options.mode === 'skip' ? [`${child.fullName} (the whole group)`] : skippedIn(child);
  });
}

const asText = (name: string): string => name.replace(/[\n!-&(-+<>@[-`|~]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function skippedReporter(summaryFile: string, root: string): Reporter {
  return {
    onTestRunEnd(modules): void {
      const files = modules
        .map((module) => ({ path: relative(root, module.moduleId), names: skippedIn(module) }))
        .filter(({ names }) => names.length > 0)
        .sort((one, other) => one.path.localeCompare(other.path));
      const settings = Object.keys(process.env).filter((name) => SETTING.test(name));
      const shown = settings.sort().map((name) => `\`${name}=${process.env[name]}\``);
      const lines = [
        `## Skipped tests on Node ${process.versions.node}, ${process.platform}`,
        '',
        `This run had ${shown.join(' ') || 'no settings'}.`,
        ...(existsSync(join(root, PUBLIC_DATA))
          ? []
          : [`**The public test data is not in \`${PUBLIC_DATA}\`, so no test that needs it was run.**`]),
        '',
        ...files.flatMap(({ path, names }) => [`- \`${path}\``, ...names.map((name) => `  - ${asText(name)}`)]),
        ...(files.length === 0 ? ['No test was skipped.'] : []),
      ];
      appendFileSync(summaryFile, `${lines.join('\n')}\n\n`);
    },
  };
}
