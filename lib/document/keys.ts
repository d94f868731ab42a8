const ORDER_SYMBOL = /^__object_order_/;

export type KeyReader = (object: object) => string[];

/**
 * Spectral parses objects into proxies, on which `Object.keys` is very slow. They list their keys, in written order,
 * under one symbol, so we read that list. Undefined for data that does not come from Spectral's parsers.
 */
export function orderedKeyReader(root: unknown): KeyReader | undefined {
  const symbols = typeof root === 'object' && root !== null ? Object.getOwnPropertySymbols(root) : [];
  const symbol = symbols.find(({ description = '' }) => ORDER_SYMBOL.test(description));
  if (!symbol) return undefined;
  return object => {
    const order = (object as Record<symbol, unknown[] | undefined>)[symbol];
    if (!order) return Object.keys(object);
    // The list holds its own symbol too, first as a rule.
    return order[0] === symbol ? (order.slice(1) as string[]) : order.filter(key => typeof key === 'string');
  };
}
