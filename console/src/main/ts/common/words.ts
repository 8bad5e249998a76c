export function money(amount: number, currency: string): string {
  // A site may name a currency that the browser does not know.
  return /^[A-Za-z]{3}$/.test(currency)
    ? amount.toLocaleString(undefined, { style: "currency", currency })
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

export const NONE = "–";

const hundredths = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2 });
const tenths = new Intl.NumberFormat(undefined, { maximumFractionDigits: 1 });

export const number = (value?: number | null) => (value == null ? NONE : hundredths.format(value));
export const percent = (share?: number | null) =>
  share == null || Number.isNaN(share) ? NONE : `${tenths.format(100 * share)}%`;
export const sum = <T>(items: T[], value: (item: T) => number) => items.reduce((total, item) => total + value(item), 0);

/** One of the API's constants, such as PAY_RUN_PAID, as words. */
export const words = (name: string) => name.charAt(0) + name.slice(1).toLowerCase().replaceAll("_", " ");

export const count = (number: number, noun: string) => `${tenths.format(number)} ${noun}${number === 1 ? "" : "s"}`;

/** Map.groupBy is too new for many phones. */
export function groupBy<T>(items: T[], key: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.get(key(item))?.push(item) ?? groups.set(key(item), [item]);
  return [...groups];
}
