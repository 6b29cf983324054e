// Usage: node ruff.mjs [--fix] FILE...
// Lints and checks the layout of Python files with ruff's WebAssembly build. Debian has no package
// of ruff, and this one comes with the other npm packages.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";

/** @typedef {{ code: string, message: string, start_location: { row: number } }} Diagnostic */

const ruff = new Workspace(
  {
    "line-length": 100,
    "target-version": "py39",
    lint: { select: ["E4", "E7", "E9", "F", "B", "UP"] },
  },
  PositionEncoding.Utf16,
);
const fix = process.argv.includes("--fix");

for (const file of process.argv.slice(2).filter((argument) => argument !== "--fix")) {
  const text = readFileSync(file, "utf8");
  const problems = /** @type {Diagnostic[]} */ (ruff.check(text)).map(
    (problem) => `${problem.start_location.row}: ${problem.code} ${problem.message}`,
  );
  const formatted = ruff.format(text);
  if (formatted !== text && fix) writeFileSync(file, formatted);
  else if (formatted !== text) problems.push(" not formatted; run tools/format");
  for (const problem of problems) process.stderr.write(`${file}:${problem}\n`);
  if (problems.length) process.exitCode = 1;
}
