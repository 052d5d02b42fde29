import { expect, test } from 'vitest';
import { expectRefusal, workspace } from './harness.js';

test("bash's script completes commands, flags and choices, and leaves files to the shell", () => {
  const lines = [
    'log mi',
    'log follow audit --pr',
    'commit list.txt --format js',
    'completion z',
    'commit li',
    'compl',
  ];
  const tab = `tab() {
    COMP_LINE="merkle $1"; COMP_POINT=\${#COMP_LINE}; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
    _merkle_completion; echo "\${COMPREPLY[*]}"
  }`;
  const script = `eval "$(merkle completion bash)"; ${tab}; ${lines.map((line) => `tab '${line}'`).join('; ')}`;
  expect(workspace().shell(script).stdout).toBe('mirror\n--print\njson jsonl\nzsh\n\ncompletion\n');
});

test('each shell has its own script', async () => {
  const { merkle } = workspace();
  expect((await merkle('completion zsh')).stdout).toMatch(/^#compdef merkle/);
  expect((await merkle('completion fish')).stdout).toContain('-c merkle');
  expectRefusal(await merkle('completion csh'), /bash, zsh, fish/);
});
