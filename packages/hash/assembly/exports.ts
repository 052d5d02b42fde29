// What every kernel exports, beside its own `BLOCK_BYTES`, `begin`, `absorb`, `finish` and `hashMany`.
export { describe, wipe } from './lanes';
export {
  INPUT,
  LONGEST_MESSAGE,
  MOST_MESSAGES,
  OUTPUT,
  PREFIX,
  SPANS,
  STATE,
  STATE_BYTES,
  spanEvenly,
  WINDOW_BYTES,
} from './window';
