// What the pool needs of a thread, be it Node's or a browser's.
import type { Packet } from './messages.js';

export interface Thread {
  post(packet: Packet, transfer: ArrayBuffer[]): void;
  /** Whether the thread keeps the process alive. */
  hold(isHeld: boolean): void;
  stop(): void;
}

export interface ThreadEvents {
  onMessage(packet: unknown): void;
  onEnd(reason: string): void;
}

/** May throw, or end without ever sending a message. */
export type StartThread = (events: ThreadEvents) => Thread;
