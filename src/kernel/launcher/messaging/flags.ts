/** Places in the memory that the cells' thread shares with the sockets' thread. Each holds 0 or 1. */
export const Flag = {
  /** An interrupt is on its way. The loops of a cell read this, as a busy thread receives no messages. */
  interrupted: 0,
  /** What is running would be stopped by SIGINT, even inside a library. Whoever sends the signal clears this. */
  breakable: 1,
  closed: 2,
} as const;

export const createFlags = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(Object.keys(Flag).length * Int32Array.BYTES_PER_ELEMENT));
