// Rewrites JavaScript so that it counts its own work. So counts need no second copy of an algorithm, and timed code
// holds no counter.

import { createHash } from 'node:crypto';
import { type AnyNode, type Function as FunctionNode, type Program, parse } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';
import { constantReads } from './constant-tables.ts';
import { ACCESSES, FIRST_SITE, HELPERS_NAME, SITES, TALLY_NAME } from './tally.ts';

function parseEitherKind(source: string): Program | undefined {
  for (const sourceType of ['module', 'commonjs'] as const) {
    try {
      return parse(source, { ecmaVersion: 'latest', sourceType });
    } catch {
      // If it is neither, Node says what is wrong with it.
    }
  }
  return undefined;
}

/** Loops and functions count steps, `new` and spreading go through the helpers, and `a[i]` counts if asked to. */
export function instrument(source: string, { accesses }: { accesses: boolean }): string {
  const program = parseEitherKind(source);
  if (!program) return source;
  const edited = new MagicString(source);
  // The walk meets inner nodes first, so each wrapping goes outside the earlier ones.
  const wrap = ({ start, end }: AnyNode, before: string, after: string): void =>
    void edited.prependRight(start, before).appendLeft(end, after);
  let site = createHash('sha1').update(source).digest().readUInt16LE();
  const step = (): string => `${TALLY_NAME}[${FIRST_SITE + (site++ % SITES)}]++`;
  const countLoop = ({ body }: { body: AnyNode }): void => wrap(body, `{${step()};`, '}');
  const countSpreads = (items: readonly (AnyNode | null)[]): void => {
    for (const item of items) if (item?.type === 'SpreadElement') wrap(item.argument, `${HELPERS_NAME}.spread((`, '))');
  };
  const free = accesses ? constantReads(program) : undefined;
  simple(program, {
    ForStatement: countLoop,
    ForInStatement: countLoop,
    ForOfStatement: countLoop,
    WhileStatement: countLoop,
    DoWhileStatement: countLoop,
    Function({ body }: FunctionNode) {
      if (body.type !== 'BlockStatement') return wrap(body, `(${step()}, `, ')');
      const lastDirective = body.body.findLast((statement) => 'directive' in statement);
      edited.appendLeft(lastDirective?.end ?? body.start + 1, `;${step()};`);
    },
    ArrayExpression: ({ elements }) => countSpreads(elements),
    CallExpression: (call) => countSpreads(call.arguments),
    NewExpression(call) {
      countSpreads(call.arguments);
      wrap(call.callee, `(${HELPERS_NAME}.maker((`, ')))');
    },
    MemberExpression(node) {
      if (!free || !node.computed || free.has(node) || node.object.type === 'ArrayExpression') return;
      wrap(node.property, `(${TALLY_NAME}[${ACCESSES}]++, `, ')');
    },
  });
  return edited.toString();
}
