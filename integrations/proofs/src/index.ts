export { cleanText, foldText } from './values/text.js';
