// Contenders that are other programs. docs/programs.md has the protocol that they speak.

import type { Contender } from './task.ts';

export interface Program<Id extends string = string>
  extends Pick<Contender<unknown, Id>, 'id' | 'task' | 'title' | 'color' | 'memory'> {
  /**
   * The executable and its arguments, or a function that finds or compiles them. It is called once in a run, and may
   * return a string instead: the reason why the program cannot run here. `folder` is scratch space that the run's
   * programs share; their functions are called one at a time, so one can find there what another has compiled.
   */
  readonly command: Command | ((folder: string) => Command | string | Promise<Command | string>);
}

export type Command = readonly string[];

export type ProgramContender<Id extends string = string> = Contender<unknown, Id> &
  Program<Id> & { readonly isQuadbenchProgram: true };

/** Enters a program into a task. It does those operations that have an `exchange` and that it accepts. */
export function defineProgram<Id extends string>(program: Program<Id>): ProgramContender<Id> {
  return {
    ...program,
    isQuadbenchProgram: true,
    countable: false,
    anyShape: true,
    build(): never {
      throw new Error(`${program.id} is a program, which builds in its own process`);
    },
  };
}

/** A contender in JavaScript may have a `command` for its own ends, so the mark is a field that only we write. */
export const isProgram = (contender: Contender): contender is ProgramContender => 'isQuadbenchProgram' in contender;
