// From the choices of a branching process to a pointer tree. O(nodes).

import { GRAY } from '../core/vocabulary.ts';
import { allocatePointerTree, type PointerTree, ROOT } from '../pointer/tree.ts';
import { colorIn } from './choice.ts';

const ALL_WHITE = 0b00_00_00_00;
const ALL_BLACK = 0b01_01_01_01;

/** Notes each gray node's choice in a byte, in preorder, so that the tree can then be allocated at its exact size. */
export class ChoiceLog {
  #choices = new Uint8Array(64);
  #count = 0;

  /** Forgets the choices, and keeps their room. */
  clear(): void {
    this.#count = 0;
  }

  /** Returns the choice. */
  note(choice: number): number {
    if (this.#count === this.#choices.length) {
      const larger = new Uint8Array(2 * this.#count);
      larger.set(this.#choices);
      this.#choices = larger;
    }
    this.#choices[this.#count++] = choice;
    return choice;
  }

  /** For a builder that learns a node's choice only after its sons': holds the node's place. */
  open(): number {
    this.note(0);
    return this.#count - 1;
  }

  /** Fills the place, or gives it up if the sons are four equal leaves. Returns the node's colour. */
  close(place: number, choice: number): number {
    if (choice === ALL_WHITE || choice === ALL_BLACK) {
      this.#count = place;
      return colorIn(choice, 0);
    }
    this.#choices[place] = choice;
    return GRAY;
  }

  toTree(level: number, rootColor: number): PointerTree {
    if (rootColor !== GRAY) return leafTree(level, rootColor);
    const tree = allocatePointerTree(level, this.#count);
    expand(tree, this.#choices, ROOT, 4);
    return tree;
  }
}

export function leafTree(level: number, color: number): PointerTree {
  const tree = allocatePointerTree(level, 0);
  tree.children[ROOT] = ~color;
  return tree;
}

/** Sibling groups are numbered in the order of the choices. Returns the next free handle. */
function expand(tree: PointerTree, choices: Uint8Array, node: number, first: number): number {
  const { children, parents } = tree;
  const choice = choices[(first >> 2) - 1];
  children[node] = first;
  let free = first + 4;
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const color = colorIn(choice, quadrant);
    parents[first + quadrant] = node;
    if (color === GRAY) free = expand(tree, choices, first + quadrant, free);
    else children[first + quadrant] = ~color;
  }
  return free;
}
