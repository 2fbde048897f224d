// The runner's own calls into a task, which may be a plug-in's. A fault here is no contender's, so it ends the run.

import { InputError } from '../../../datasets/input-error.ts';
import type { Answer, InputRequest, Operation, Subject, Task } from '../../framework/task.ts';
import { checkedAnswer, refuse } from './checked-values.ts';

function blaming<Value>(culprit: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw new InputError(`${culprit} failed: ${error instanceof Error ? error.message : String(error)}`);
  }
}

const sendable = new WeakSet<Task>();

export function subjectOf(task: Task, request: InputRequest): Subject {
  const input = blaming(`the input of the task ${task.id}`, () => {
    const made = task.input?.(request);
    if (made instanceof Promise) refuse('it', made, 'queries');
    if (!sendable.has(task)) structuredClone(made);
    sendable.add(task);
    return made;
  });
  return { bitmap: request.bitmap, parameters: request.parameters, input };
}

export function expectedOf(operation: Operation, subject: Subject): Answer {
  return blaming(`the oracle of ${operation.id}`, () => checkedAnswer('expected', operation.expected(subject)));
}
