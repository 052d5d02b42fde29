// The SQLite drivers, and whether each works here.
import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../../../../presets/testing.js';

const require = createRequire(import.meta.url);

function driver(name, isRequired) {
  function open(path, options = {}) {
    const exported = require(name);
    return new (exported.DatabaseSync ?? exported)(path, options);
  }
  /** A new file, or a copy of a fixture. It is closed when the test ends. */
  function scratch(source) {
    const path = join(scratchFolder(), 'keys.sqlite');
    if (source) copyFileSync(new URL(`../fixtures/${source}`, import.meta.url), path);
    return { path, db: connect(path) };
  }
  function connect(path, options) {
    const db = open(path, options);
    onTestFinished(() => void (db.isOpen !== false && db.close()));
    return db;
  }
  try {
    open(':memory:').close();
    return { name, connect, scratch, isAbsent: false };
  } catch (error) {
    if (isRequired) throw error;
    return { name, connect, scratch, isAbsent: true };
  }
}

export const drivers = [
  driver('libsql', true),
  driver('better-sqlite3', process.env.REQUIRE_BETTER_SQLITE3),
  driver('node:sqlite', process.env.REQUIRE_NODE_SQLITE),
];
