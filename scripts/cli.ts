#!/usr/bin/env node
// Nothing is imported before the check, because an older Node fails on our dependencies with a stack trace.

const [major, minor] = process.versions.node.split('.').map(Number);
if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) {
  void import('./main.ts');
} else {
  process.stderr.write(`error: quadbench needs Node 20.19, or 22.12 or later, and this is ${process.versions.node}\n`);
  process.exitCode = 2;
}
