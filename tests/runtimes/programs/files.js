// Writes a key and a log into the folder that is named, signs with a key that is there already, and prints how each went.
import { Signer } from '@x/kts';
import { createFile, makeFolder, replaceFile } from '@x/kts/files/node';
import { fileStore } from '@x/kts/node';
import { generateKey, Log } from '@x/log';
import { directoryStore } from '@x/log/node';

const folder = process.argv[2];
const steps = {
  create: () => Signer.create({ uses: 2, store: fileStore(`${folder}/new.key`) }),
  sign: async () => (await Signer.open(fileStore(`${folder}/old.key`))).sign('a'),
  log: async () => (await Log.create(directoryStore(`${folder}/log`), generateKey('example.com/log'))).add('a'),
  makeFolder: () => makeFolder(`${folder}/folder`),
  createFile: () => createFile(`${folder}/created`, ['a']),
  replaceFile: () => replaceFile(`${folder}/replaced`, ['a'], { allowUnflushed: true }),
};
const outcomes = {};
for (const [name, step] of Object.entries(steps)) {
  outcomes[name] = await step().then(
    () => 'done',
    ({ code, message }) => `${code}: ${message}`,
  );
}
console.log(JSON.stringify(outcomes));
