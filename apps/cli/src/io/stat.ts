export { isDirectory, type Stats, statIfThere, statOf } from '@x/lists/internal/node';
