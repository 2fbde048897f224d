// A module hook for the counting process. It makes each `a[i]` in the library and in plug-ins add one to a counter,
// so counts need no second copy of an algorithm and timed code holds no counter.

import type { InitializeHook, LoadHook } from 'node:module';
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';

export function instrument(source: string, counterName: string): string {
  const edited = new MagicString(source);
  simple(parse(source, { ecmaVersion: 'latest', sourceType: 'module' }), {
    MemberExpression({ computed, property }) {
      if (computed) edited.appendLeft(property.start, `(${counterName}[0]++, `).prependRight(property.end, ')');
    },
  });
  return edited.toString();
}

export interface HookData {
  /** Modules whose URL starts with one of these are counted. */
  readonly prefixes: readonly string[];
  readonly counterName: string;
}

let settings: HookData;

export const initialize: InitializeHook<HookData> = (data) => {
  settings = data;
};

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  if (loaded.format !== 'module' || !settings.prefixes.some((prefix) => url.startsWith(prefix))) return loaded;
  const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  return { ...loaded, source: instrument(source, settings.counterName) };
};
