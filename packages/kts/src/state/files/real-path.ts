import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { hasCode } from './system-errors.js';

/** Unlike `path.resolve`, leaves `..` for the system to follow: after a symbolic link, the two differ. */
export function anchored(folder: string, path: string): string {
  return isAbsolute(path) ? path : `${folder}${sep}${path}`;
}

/** Follows the links up to the last name, and not that one. */
export function inRealFolder(path: string): string {
  return join(realpathSync.native(dirname(path)), basename(path));
}

/** The file that the system would open or create for `path`, through every link. Its folder must exist. */
export function realPath(path: string): string {
  try {
    // Node's other realpath drops `link/..` before it looks.
    return realpathSync.native(path);
  } catch (error) {
    const namesFile = path !== '' && !path.endsWith('/') && !path.endsWith(sep);
    if (!hasCode(error, 'ENOENT') || !namesFile) throw error;
  }
  const file = inRealFolder(path);
  const isLink = lstatSync(file, { bigint: true, throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPath(anchored(dirname(file), readlinkSync(file))) : file;
}
