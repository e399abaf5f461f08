import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Uploads } from './uploads.js';

function opened() {
  const uploads = new Uploads();
  onTestFinished(() => uploads.clear());
  return { uploads, add: (name, text = '') => uploads.add(name, Buffer.from(text)) };
}

describe('uploads', () => {
  it('of one name do not replace each other, and leave nothing behind', () => {
    const { uploads, add } = opened();
    const paths = [add('net.txt', 'a b'), add('net.txt', 'c d')];
    expect(paths.map((path) => readFileSync(path, 'utf8'))).toEqual(['a b', 'c d']);
    uploads.clear();
    expect(existsSync(uploads.folder)).toBe(false);
  });

  it('are kept up to 64, the latest to be opened', () => {
    const { uploads, add } = opened();
    const paths = Array.from({ length: 64 }, (_, index) => add(`${index}.txt`));
    add('0.txt');
    add('64.txt');
    expect(paths.slice(0, 3).map((path) => existsSync(path))).toEqual([true, false, true]);
    expect(readdirSync(uploads.folder)).toHaveLength(64);
  });

  it.each(['', '.', '..', '../a', 'a\\b', 'a\0', 'é'.repeat(128)])('may not be named %j', (name) => {
    expect(() => opened().add(name)).toThrow('is not the name of a file');
  });
});
