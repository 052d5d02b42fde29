// Appends on the small disk at the given path, with a little more room each time. It prints as writing-process.js does.
import { readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Log, LogClient } from '@x/log';
import { directoryStore } from '@x/log/node';
import { batchOf } from './batches.js';

const [disk, privateKey] = [process.argv[2], process.env.LOG_KEY];
const [ballast, folder] = [join(disk, 'ballast'), join(disk, 'log')];
const print = (event) => console.log(JSON.stringify(event));
const store = directoryStore(folder);
const log = await Log.create(store, { privateKey });

for (const [count, step] of [
  [1, 1],
  [300, 25],
]) {
  for (let pages = 0, isDone = false; !isDone; pages += step) {
    const { bavail, bsize } = statfsSync(disk);
    writeFileSync(ballast, Buffer.alloc((bavail - pages) * bsize));
    const name = `${count}.${pages}`;
    const entries = batchOf(name, count);
    const { first, code } = await log.append(entries).catch((error) => error);
    isDone = code === undefined;
    print(isDone ? { name, count, first } : { failed: code, entry: entries[0] });
    print({ checkpoint: readFileSync(join(folder, 'checkpoint'), 'utf8') });
    await new LogClient(store, { verifierKey: log.verifierKey }).audit();
    rmSync(ballast);
    await Log.open(store, { privateKey });
  }
}
