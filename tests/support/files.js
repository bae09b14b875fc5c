// The command, scratch folders and simulated files: what a test can use without a browser.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inflateRawSync } from 'node:zlib';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const binary = join(root, 'target/release/ardoise');

export function scratch(test) {
  const folder = mkdtempSync(join(tmpdir(), 'ardoise-'));
  test.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The command's JSON report. */
export function command(args, input) {
  const options = { input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 };
  return JSON.parse(execFileSync(binary, [...args, '--json'], options));
}

/** A file in which each line appears the given number of times. */
export const repeated = (head, lines) => `${head}\n${lines.map(([line, times]) => `${line}\n`.repeat(times)).join('')}`;

/** Tenants' odds of default are 30 to 20 and owners' 10 to 40: PDs of 60 % and 20 %, an odds ratio of 6. */
export const twoByTwo = repeated('home,default', [['own,yes', 10], ['own,no', 40], ['rent,yes', 30], ['rent,no', 20]]);

/** Uniform draws from a fixed seed. */
export function seeded(seed = 1) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Simulated loans from a fixed seed. */
export function simulated(rows, columns) {
  const random = seeded();
  const lines = [[...Array.from({ length: columns }, (_, place) => `x${place}`), 'default'].join()];
  for (let row = 0; row < rows; row++) {
    const values = Array.from({ length: columns }, () => random() * 2 - 1);
    const pd = 1 / (1 + Math.exp(1 - 2 * values[0] + values[1]));
    lines.push([...values.map((value) => value.toFixed(4)), +(random() < pd)].join());
  }
  return lines.join('\n');
}

/** Each file of an archive, found by its local header as the ZIP specification lays it out (APPNOTE 4.3.7). */
export function unzip(bytes) {
  const files = {};
  for (let at = 0; bytes.readUInt32LE(at) === 0x04034b50;) {
    const nameEnd = at + 30 + bytes.readUInt16LE(at + 26);
    const start = nameEnd + bytes.readUInt16LE(at + 28);
    const end = start + bytes.readUInt32LE(at + 18);
    files[bytes.toString('utf8', at + 30, nameEnd)] = inflateRawSync(bytes.subarray(start, end));
    at = end;
  }
  return files;
}
