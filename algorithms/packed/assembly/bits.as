// The twin of ../bits.ts, on one row or on four at once.

@inline export function runStarts(word: i32): i32 {
  return word & ~(word << 1);
}

@inline export function runStartsOfFour(words: v128): v128 {
  return v128.andnot(words, i32x4.shl(words, 1));
}

@inline export function contactsOf(first: i32, second: i32, reach: i32): i32 {
  return (runStarts(first) & (second | (second << reach))) | (runStarts(second) & (first | (first << reach)));
}

@inline export function contactsOfFour(first: v128, second: v128, reach: i32): v128 {
  return v128.or(
    v128.and(runStartsOfFour(first), v128.or(second, i32x4.shl(second, reach))),
    v128.and(runStartsOfFour(second), v128.or(first, i32x4.shl(first, reach))),
  );
}

/** The row above each of four rows, given the four before them. */
@inline export function rowsAbove(previous: v128, words: v128): v128 {
  return v128.shuffle<i32>(previous, words, 3, 4, 5, 6);
}

/** The sum of each lane's four bytes. */
@inline export function sumBytesByLane(bytes: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(bytes));
}

@inline export function sumLanes(lanes: v128): i32 {
  const halves = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

/** Each lane plus those before it. */
@inline export function runningSums(lanes: v128): v128 {
  const zero = i32x4.splat(0);
  const twos = i32x4.add(lanes, v128.shuffle<i32>(zero, lanes, 3, 4, 5, 6));
  return i32x4.add(twos, v128.shuffle<i32>(zero, twos, 2, 3, 4, 5));
}
