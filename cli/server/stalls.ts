// Notices bodies that have stopped. One clock serves all, since a timer for each request costs a tenth of its answer.

export const STALL_SECONDS = 10;

export interface Arrival {
  /** Its reader sets this back to 0 with each chunk. */
  idleSeconds: number;
  onStall(): void;
}

const arrivals = new Set<Arrival>();
let clock: NodeJS.Timeout | undefined;

function tick(): void {
  for (const arrival of arrivals) if (++arrival.idleSeconds > STALL_SECONDS) arrival.onStall();
  if (arrivals.size > 0) return;
  clearInterval(clock);
  clock = undefined;
}

export function expectArrival(arrival: Arrival): void {
  arrivals.add(arrival);
  clock ??= setInterval(tick, 1000).unref();
}

export const forgetArrival = (arrival: Arrival): boolean => arrivals.delete(arrival);
