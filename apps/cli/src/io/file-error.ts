export { fileError } from '@x/lists/internal/node';
