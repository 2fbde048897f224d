// Loading a whole experiment is a third of a worker's start. One that serves a built-in contender loads two files.

import { readdirSync } from 'node:fs';
import type { Contender, Task } from '../../framework/task.ts';
import type { Export, Origin } from './protocol.ts';

const FOLDERS = ['../../tasks/', '../../contenders/'];

let known: Promise<Map<unknown, Export>> | undefined;

/** Every value that those folders export, alone or in a list. Alone is better, since a list brings its other members. */
async function listExports(): Promise<Map<unknown, Export>> {
  const [alone, inLists]: [unknown, Export][][] = [[], []];
  for (const folder of FOLDERS.map((path) => new URL(path, import.meta.url))) {
    for (const file of readdirSync(folder).filter((name) => name.endsWith('.js'))) {
      const url = new URL(file, folder).href;
      // An earlier build may have left a file behind that no longer loads.
      for (const [name, value] of Object.entries(await import(url).catch(() => ({})))) {
        alone.push([value, { url, name }]);
        if (Array.isArray(value))
          for (const [index, member] of value.entries()) inLists.push([member, { url, name, index }]);
      }
    }
  }
  return new Map([...inLists, ...alone]);
}

/** Undefined if a plug-in or a study defines either. */
export async function originOf(ownTask: Task, ownContender: Contender): Promise<Origin | undefined> {
  known ??= listExports();
  const [task, contender] = [(await known).get(ownTask), (await known).get(ownContender)];
  return task && contender && { task, contender };
}
