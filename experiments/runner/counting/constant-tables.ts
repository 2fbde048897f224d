// Finds the reads of a module's constant tables, which are part of the program and not of its data.

import type { AnyNode, Identifier, Program } from 'acorn';
import { fullAncestor } from 'acorn-walk';

const isFunction = ({ type }: AnyNode): boolean => type.includes('Function');

/** Arrays and objects of the top level. What an import's own module does with it is unknown, so its name must tell. */
function candidates({ body }: Program): string[] {
  return body.flatMap((statement) => {
    if (statement.type === 'ImportDeclaration') {
      return statement.specifiers.map(({ local }) => local.name).filter((name) => name === name.toUpperCase());
    }
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (declaration?.type !== 'VariableDeclaration') return [];
    return declaration.declarations.flatMap(({ id, init }) => (init && id.type === 'Identifier' ? id.name : []));
  });
}

function isWrittenOrCalled(node: AnyNode, parent: AnyNode, grandparent: AnyNode | undefined): boolean {
  if ('left' in parent && parent.type !== 'BinaryExpression' && parent.type !== 'LogicalExpression') {
    return parent.left === node;
  }
  if (parent.type === 'CallExpression') return parent.callee === node;
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (parent.type === 'Property') return grandparent?.type === 'ObjectPattern';
  return ['UpdateExpression', 'ArrayPattern', 'ObjectPattern', 'RestElement'].includes(parent.type);
}

/** The chain `name[i].field[j]` at the end of `path`, if it only reads an element or a length, or is iterated. */
function readingChain(path: readonly AnyNode[]): AnyNode[] | undefined {
  let top = path.length - 1;
  while (Reflect.get(path[top - 1], 'object') === path[top]) top--;
  const [node, parent] = [path[top], path[top - 1]];
  const chain = path.slice(top, -1);
  const reads =
    chain.some((link) => link.type === 'MemberExpression' && link.computed) ||
    (node.type === 'MemberExpression' && (node.property as Identifier).name === 'length') ||
    (parent.type === 'ForOfStatement' && parent.right === node);
  return reads && !isWrittenOrCalled(node, parent, path[top - 2]) ? chain : undefined;
}

/**
 * A table is a top-level variable that no function writes, passes on or shadows: only loading the module fills it.
 * Returns the member expressions that read one.
 */
export function constantReads(program: Program): Set<AnyNode> {
  const tables = new Map(candidates(program).map((name): [string, AnyNode[]] => [name, []]));
  fullAncestor(program, (node, _, path) => {
    if (node.type !== 'Identifier' || !tables.has(node.name) || !path.some(isFunction)) return;
    const chain = readingChain(path);
    if (chain) tables.get(node.name)?.push(...chain);
    else tables.delete(node.name);
  });
  return new Set([...tables.values()].flat());
}
