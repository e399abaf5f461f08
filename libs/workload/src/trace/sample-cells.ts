import { InputError, splitCells, type Delimiter } from '@icnlab/input';

/** The cells up to the last that is not empty, for telling a layout. A row that cannot be split has none. */
export function sampleCells(text: string, delimiter: Delimiter): string[] {
  try {
    const cells = splitCells(text, delimiter) ?? [];
    return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
