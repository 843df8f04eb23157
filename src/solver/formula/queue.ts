import type { Box, Flank } from "./pieces.js";

/** Among equal floors, flanks go first, to learn early if one is hopeless, and then the widest boxes. */
function precedes(a: Box | Flank, b: Box | Flank): boolean {
  if (a.floor !== b.floor) return a.floor < b.floor;
  return a.kind === b.kind ? a.depth < b.depth : a.kind === "flank";
}

/** A binary heap of pieces, which gives the one with the lowest floor first. */
export class Queue {
  private readonly heap: (Box | Flank)[] = [];

  push(piece: Box | Flank): void {
    const { heap } = this;
    let place = heap.length;
    while (place > 0 && precedes(piece, heap[(place - 1) >> 1])) {
      heap[place] = heap[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    heap[place] = piece;
  }

  pop(): Box | Flank | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    return first;
  }
}
