// The library. It does no I/O and uses no Node API, so it also runs in a browser.

export * from './branching/index.ts';
export * from './core/index.ts';
export * from './faces/index.ts';
export * from './grouped/index.ts';
export * from './lhqt/index.ts';
export * from './linear/index.ts';
export * from './mlq/index.ts';
export * from './packed/index.ts';
export * from './pointer/index.ts';
export * from './qmat/index.ts';
export * from './qtlcld/index.ts';
export * from './ropes/index.ts';
export * from './samet-tamminen/index.ts';
export * from './schrack/index.ts';
export * from './tlhqt/index.ts';
