// Threads take pieces of work from a counter in shared memory, so a slow thread only does fewer of them.

export const Task = { seed: 0, pass: 1 } as const;
export type Task = (typeof Task)[keyof typeof Task];

/** The pieces from `first` to `first + count − 1`: blocks to seed, or shares to pass over. */
export interface Batch {
  readonly task: Task;
  readonly first: number;
  readonly count: number;
}

/** For each task, how to do it to one piece. */
export type Handlers = Readonly<Record<Task, (piece: number) => void>>;

const UNCLAIMED = 0;
const UNFINISHED = 1;
const TASK = 2;
const FIRST = 3;
const CLOSED = -1;

/**
 * A thread that falls asleep can take longer to wake than a small step lasts. So it first stays awake for as long as the
 * others may need to finish: the time of so many of its own pieces, and at most so many milliseconds.
 */
const VIGIL = { pieces: 2, most: 2 };

function stayAwake(isOver: () => boolean, pieceMs: number): void {
  const end = performance.now() + Math.min(VIGIL.most, VIGIL.pieces * pieceMs);
  while (!isOver() && performance.now() < end);
}

export function newQueue(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(16));
}

export function post(queue: Int32Array, { task, first, count }: Batch): void {
  queue[TASK] = task;
  queue[FIRST] = first;
  Atomics.store(queue, UNFINISHED, count);
  Atomics.store(queue, UNCLAIMED, count);
  Atomics.notify(queue, UNCLAIMED);
}

export function closeQueue(queue: Int32Array): void {
  Atomics.store(queue, UNCLAIMED, CLOSED);
  Atomics.notify(queue, UNCLAIMED);
}

/**
 * Works until every piece has been claimed, and gives the milliseconds that a piece took, or 0 if it got none. While a claimed
 * piece is unfinished, the batch cannot change.
 */
export function drain(queue: Int32Array, handlers: Handlers): number {
  const began = performance.now();
  let pieces = 0;
  for (let left = Atomics.load(queue, UNCLAIMED); left > 0; left = Atomics.load(queue, UNCLAIMED)) {
    if (Atomics.compareExchange(queue, UNCLAIMED, left, left - 1) !== left) continue;
    handlers[queue[TASK] as Task](queue[FIRST] + left - 1);
    if (Atomics.sub(queue, UNFINISHED, 1) === 1) Atomics.notify(queue, UNFINISHED);
    pieces++;
  }
  return pieces && (performance.now() - began) / pieces;
}

/** Waits for the next batch. False once the queue is closed. */
export function awaitWork(queue: Int32Array, pieceMs: number): boolean {
  stayAwake(() => Atomics.load(queue, UNCLAIMED) !== 0, pieceMs);
  Atomics.wait(queue, UNCLAIMED, 0);
  return Atomics.load(queue, UNCLAIMED) !== CLOSED;
}

/** Waits for the batch to be finished. False if it is not, after so many milliseconds. */
export function awaitFinish(queue: Int32Array, pieceMs: number, milliseconds: number): boolean {
  stayAwake(() => Atomics.load(queue, UNFINISHED) === 0, pieceMs);
  const unfinished = Atomics.load(queue, UNFINISHED);
  if (unfinished > 0) Atomics.wait(queue, UNFINISHED, unfinished, milliseconds);
  return Atomics.load(queue, UNFINISHED) === 0;
}
