// A workbook beside the same table as CSV. It counts CPU time, which other work on the machine changes least.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { separateValues } from '../inputs.js';
import type { Contest, Suite, Work } from '../suite.js';

const ROWS = 1_000_000;
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const REPORT = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

type Table = [text: string, amount?: number][];

/** As Excel writes it, with the text in shared strings. */
async function workbookOf(table: Table): Promise<Uint8Array> {
  const { zipSync } = await import('fflate');
  const rows = table.map(([, amount], at) => {
    const number = amount === undefined ? '' : `<c r="B${at + 1}"><v>${amount}</v></c>`;
    return `<row r="${at + 1}" spans="1:2" x14ac:dyDescent="0.25"><c r="A${at + 1}" t="s"><v>${at}</v></c>${number}</row>`;
  });
  const link = (type: string): string =>
    `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${type}.xml"/>`;
  const parts = Object.entries({
    'xl/workbook.xml': '<workbook><sheets><sheet name="List" r:id="worksheet"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('worksheet')}${link('sharedStrings')}</Relationships>`,
    'xl/worksheet.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
    'xl/sharedStrings.xml': `<sst>${table.map(([text]) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  });
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, Buffer.from(xml)])));
}

function committing(file: string, content: string | Uint8Array, flags: string[]): Work {
  const path = beside(`../results/${file}`);
  mkdirSync(beside('../results'), { recursive: true });
  writeFileSync(path, content);
  const merkle = ['--max-old-space-size=512', '--import', REPORT, beside('../../apps/cli/dist/merkle.js')];
  return () => {
    const args = [...merkle, 'commit', path, '--no-header', ...flags];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(stderr);
    return { answer: stdout, milliseconds: (userCPUTime + systemCPUTime) / 1000, peakBytes: 1024 * maxRSS };
  };
}

function contest(subject: string, table: () => Table, ...flags: string[]): Contest {
  return {
    title: `A million ${subject} to a root in a 512 MB heap, CPU time of the whole process`,
    mostRuns: 3,
    contenders: [
      { name: 'a workbook', prepare: async () => committing('sheet.xlsx', await workbookOf(table()), flags) },
      { name: 'its CSV', prepare: async () => committing('sheet.csv', table().join('\n'), flags), timeLimit: 4 },
    ],
  };
}

const emails = (): Table => Array.from({ length: ROWS }, (_, at) => [`user${at}@example.org`]);
const airdrop = (): Table => separateValues(ROWS).map((bytes, at) => [`0x${bytes.toString('hex', 0, 20)}`, at + 1]);

export const workbook: Suite = {
  name: 'workbook',
  contests: [
    contest('mail addresses', emails),
    contest('addresses and amounts', airdrop, '--scheme', 'openzeppelin', '--types', 'address,uint256'),
  ],
};
