export function money(amount: number, currency: string): string {
  // A site may name a currency that the browser does not know.
  return /^[A-Za-z]{3}$/.test(currency)
    ? amount.toLocaleString(undefined, { style: "currency", currency, maximumFractionDigits: 2 })
    : `${amount.toFixed(2)} ${currency}`;
}

export const amounts = (byCurrency: Record<string, number>, none: string) =>
  Object.entries(byCurrency)
    .map(([currency, amount]) => money(amount, currency))
    .join(" + ") || none;

/** Adds up what several items pay, in each currency. */
export function totals<T extends { currency: string }>(
  items: T[],
  amount: (item: T) => number,
): Record<string, number> {
  const sums = new Map<string, number>();
  for (const item of items) sums.set(item.currency, (sums.get(item.currency) ?? 0) + amount(item));
  return Object.fromEntries(sums);
}

export const count = (number: number, noun: string) =>
  `${number.toLocaleString(undefined, { maximumFractionDigits: 1 })} ${noun}${number === 1 ? "" : "s"}`;

/** Map.groupBy is too new for many phones. */
export function groupBy<T>(items: T[], key: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return [...groups];
}
