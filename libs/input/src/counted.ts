/** A count with its noun, for a message: "1 link", "2,000 links". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US', { maximumFractionDigits: 0 })} ${count === 1 ? noun : plural}`;
}
