// The three methods that Aizawa et al. (2008) timed, in their language. The layouts and steps are those of the
// TypeScript contenders samet-records, schrack and qtlcld. neighbor-program-plugin.ts enters this file into a run.
//   c++ -std=c++17 -O2 neighbors.cpp -o neighbors && ./neighbors qtlcld
#include <array>
#include <memory>

#include "quadbench.hpp"

using quadbench::Bitmap;

enum Color { WHITE, BLACK, GRAY };
using Block = std::array<int32_t, 4>;  // x, y, size, colour. Size 0 is no node.

// Quadrants are NW, NE, SW, SE, and sides N, E, S, W.
constexpr bool ADJ[4][4] = {{1, 1, 0, 0}, {0, 1, 0, 1}, {0, 0, 1, 1}, {1, 0, 1, 0}};
constexpr int REFLECT[4][4] = {{2, 3, 0, 1}, {1, 0, 3, 2}, {2, 3, 0, 1}, {1, 0, 3, 2}};
// The first of the two quadrants of a neighbour that face the node from which it was found.
constexpr int NEAREST[4] = {2, 0, 0, 1};

Color colorOf(const Bitmap &bitmap, int left, int top, int size) {
  const auto black = [&](int x, int y) { return bitmap.pixels[size_t(y) * bitmap.width + x] != 0; };
  for (int y = top; y < top + size; y++)
    for (int x = left; x < left + size; x++)
      if (black(x, y) != black(left, top)) return GRAY;
  return black(left, top) ? BLACK : WHITE;
}

// Samet's record, with the son type found by comparing the father's sons, and his recursive walk.
class Samet {
  struct Node {
    Node *father, *sons[4];
    Color color;
  };
  std::vector<Node> nodes;
  int side;

  static size_t count(const Bitmap &bitmap, int x, int y, int size) {
    size_t total = 1;
    if (colorOf(bitmap, x, y, size) != GRAY) return total;
    for (int q = 0, half = size / 2; q < 4; q++) total += count(bitmap, x + q % 2 * half, y + q / 2 * half, half);
    return total;
  }

  Node *add(const Bitmap &bitmap, Node *father, int x, int y, int size) {
    Node *node = &nodes.emplace_back(Node{father, {}, colorOf(bitmap, x, y, size)});
    for (int q = 0, half = size / 2; node->color == GRAY && q < 4; q++)
      node->sons[q] = add(bitmap, node, x + q % 2 * half, y + q / 2 * half, half);
    return node;
  }

  static int sonType(const Node *node) {
    Node *const *sons = node->father->sons;
    return sons[0] == node ? 0 : sons[1] == node ? 1 : sons[2] == node ? 2 : 3;
  }

 public:
  using Handle = const Node *;

  explicit Samet(const Bitmap &bitmap) : side(bitmap.width) {
    nodes.reserve(count(bitmap, 0, 0, side));  // so that no pointer moves
    add(bitmap, nullptr, 0, 0, side);
  }

  Handle locate(int x, int y) const {
    Handle node = nodes.data();
    for (int half = side / 2; node->color == GRAY; half >>= 1) node = node->sons[!!(x & half) + 2 * !!(y & half)];
    return node;
  }

  static Handle neighbor(Handle node, int direction) {
    if (!node->father) return nullptr;
    const int quadrant = sonType(node);
    const Handle beyond = ADJ[direction][quadrant] ? neighbor(node->father, direction) : node->father;
    return beyond && beyond->color == GRAY ? beyond->sons[REFLECT[direction][quadrant]] : beyond;
  }

  // Writes the leaves of a neighbour that face the node from which it was found. Returns the end of the list.
  static Handle *facingLeaves(Handle node, int direction, Handle *end) {
    if (!node) return end;
    if (node->color != GRAY) {
      *end = node;
      return end + 1;
    }
    const int near = NEAREST[direction];
    return facingLeaves(node->sons[near + 1 + direction % 2], direction, facingLeaves(node->sons[near], direction, end));
  }

  Block block(Handle node) const {
    if (!node) return {};
    if (!node->father) return {0, 0, side, node->color};
    const Block parent = block(node->father);
    const int quadrant = sonType(node), size = parent[2] / 2;
    return {parent[0] + quadrant % 2 * size, parent[1] + quadrant / 2 * size, size, node->color};
  }
};

// The leaves in the order of their location codes, and a table with a slot for each code.
class Schrack {
 public:
  using Handle = int32_t;  // A leaf's index, NONE, or GRAY_FLAG with a quarter of the gray node's cell.

  explicit Schrack(const Bitmap &bitmap) : slots(bitmap.pixels.size(), NONE) { add(bitmap, 0, 0, bitmap.width); }

  Handle locate(int x, int y) const { return probeUpwards(dilate(x) | dilate(y) << 1); }

  Handle neighbor(Handle leaf, int direction) const {
    const uint32_t area = areaOf(cells[leaf]), code = step(codeOf(cells[leaf]), area, direction);
    if (code >= slots.size()) return NONE;
    const Handle found = slots[code];
    if (found == NONE) return probeUpwards(dropLowestDigit(code));
    return areaOf(cells[found]) < area ? gray(code, area) : found;
  }

  Handle *facingLeaves(Handle node, int direction, Handle *end) const {
    if (node == NONE) return end;
    if (!(node & GRAY_FLAG)) {
      *end = node;
      return end + 1;
    }
    const uint32_t cell = uint32_t(node ^ GRAY_FLAG) << 2, inside = areaOf(cell) - 1;
    const int along = direction % 2 ? 2 : 1;  // southwards or eastwards
    const uint32_t first = codeOf(cell) | (inside & (direction == 0 ? T_Y : direction == 3 ? T_X : 0));
    for (uint32_t pixel = first; (pixel ^ first) <= inside; pixel = step(pixel, areaOf(cells[*end++]), along))
      *end = probeUpwards(pixel);
    return end;
  }

  Block block(Handle node) const {
    if (node == NONE) return {};
    const uint32_t cell = node & GRAY_FLAG ? uint32_t(node ^ GRAY_FLAG) << 2 : cells[node];
    return {contract(codeOf(cell)), contract(codeOf(cell) >> 1), contract(areaOf(cell)),
            node & GRAY_FLAG ? int32_t(GRAY) : colors[node]};
  }

 protected:
  static constexpr Handle NONE = -1, GRAY_FLAG = 1 << 30;
  static constexpr uint32_t T_X = 0x55555555, T_Y = ~T_X, INCREMENTS[4] = {T_Y, 1, 2, T_X};
  std::vector<uint32_t> cells;  // Twice the code, plus the area, which is then the lowest set bit.
  std::vector<uint8_t> colors;
  std::vector<Handle> slots;

  static uint32_t areaOf(uint32_t cell) { return cell & -cell; }
  static uint32_t codeOf(uint32_t cell) { return (cell & (cell - 1)) >> 1; }
  static Handle gray(uint32_t code, uint32_t area) { return GRAY_FLAG | (code << 1 | area) >> 2; }

  // The paper's Theorem 1: the code of the block of equal size in a direction.
  static uint32_t step(uint32_t code, uint32_t area, int direction) {
    const uint32_t increment = INCREMENTS[direction] * area;
    return (((code | T_Y) + (increment & T_X)) & T_X) | (((code | T_X) + (increment & T_Y)) & T_Y);
  }

 private:
  static uint32_t dilate(uint32_t bits) {
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & T_X;
  }

  static int32_t contract(uint32_t code) {
    int32_t value = 0;
    for (int bit = 0; bit < 16; bit++) value |= (code >> 2 * bit & 1) << bit;
    return value;
  }

  static uint32_t dropLowestDigit(uint32_t code) { return code & ~3u << (__builtin_ctz(code) & 30); }

  Handle probeUpwards(uint32_t code) const {
    while (slots[code] == NONE) code = dropLowestDigit(code);
    return slots[code];
  }

  void add(const Bitmap &bitmap, int x, int y, int size) {
    const Color color = colorOf(bitmap, x, y, size);
    if (color == GRAY) {
      for (int q = 0, half = size / 2; q < 4; q++) add(bitmap, x + q % 2 * half, y + q / 2 * half, half);
      return;
    }
    const uint32_t code = dilate(x) | dilate(y) << 1;
    slots[code] = Handle(cells.size());
    cells.push_back(code << 1 | size * size);
    colors.push_back(color);
  }
};

// The same leaves and table, with the level difference on each side. Building is not timed here, so the differences
// are read off Schrack's answers and not made by the paper's Fig. 6.
class Qtlcld : public Schrack {
  static constexpr int8_t SUBDIVIDED = 1, EDGE = 2;
  std::vector<int8_t> differences;

 public:
  explicit Qtlcld(const Bitmap &bitmap) : Schrack(bitmap), differences(4 * cells.size()) {
    for (size_t index = 0; index < differences.size(); index++) {
      const Handle leaf = Handle(index / 4), found = Schrack::neighbor(leaf, index % 4);
      if (found == NONE) differences[index] = EDGE;
      else if (found & GRAY_FLAG) differences[index] = SUBDIVIDED;
      else differences[index] = (__builtin_ctz(cells[leaf]) - __builtin_ctz(cells[found])) / 2;
    }
  }

  // The paper's Fig. 8.
  Handle neighbor(Handle leaf, int direction) const {
    const int difference = differences[4 * size_t(leaf) + direction];
    const uint32_t code = codeOf(cells[leaf]), area = areaOf(cells[leaf]);
    if (difference > 0) return difference == EDGE ? NONE : gray(step(code, area, direction), area);
    const uint32_t larger = area << -2 * difference;
    return slots[step(code & -larger, larger, direction)];
  }
};

// The paper's Section IV-B: from a pixel to its leaf, and on to every leaf along one side of it.
template <class Tree>
quadbench::Trial prepareSides(const Bitmap &bitmap, const std::vector<int32_t> &queries) {
  const auto tree = std::make_shared<const Tree>(bitmap);
  const auto found = std::make_shared<std::vector<typename Tree::Handle>>(bitmap.width);
  const auto list = [tree, leaves = found->data(), &queries](size_t at) {
    const auto neighbor = tree->neighbor(tree->locate(queries[at], queries[at + 1]), queries[at + 2]);
    return int32_t(tree->facingLeaves(neighbor, queries[at + 2], leaves) - leaves);
  };
  const auto run = [list, found, &queries] {
    int32_t checksum = 0;
    for (size_t at = 0; at < queries.size(); at += 3) {
      const int32_t count = list(at);
      checksum = quadbench::fold(checksum, count ? count ^ int32_t(intptr_t((*found)[count - 1])) : 0);
    }
    return checksum;
  };
  const auto answer = [tree, list, found, &queries] {
    std::vector<int32_t> words;
    for (size_t at = 0; at < queries.size(); at += 3) {
      const int32_t count = words.emplace_back(list(at));
      for (int32_t leaf = 0; leaf < count; leaf++)
        for (const int32_t word : tree->block((*found)[leaf])) words.push_back(word);
    }
    return words;
  };
  return {run, answer};
}

// Queries are triples of x, y and direction. `neighbor` starts from leaves that are located before the clock starts.
template <class Tree>
std::optional<quadbench::Trial> prepare(const std::string &operation, const Bitmap &bitmap,
                                        const std::vector<int32_t> &queries) {
  if (operation == "locate-side-leaves") return prepareSides<Tree>(bitmap, queries);
  if (operation != "neighbor" && operation != "locate-neighbor") return std::nullopt;
  using Handles = std::vector<typename Tree::Handle>;
  const auto tree = std::make_shared<const Tree>(bitmap);
  const auto found = std::make_shared<Handles>(queries.size() / 3);
  Handles leaves;
  for (size_t at = 0; at < queries.size(); at += 3) leaves.push_back(tree->locate(queries[at], queries[at + 1]));

  const auto run = [tree, found, leaves, &queries, located = operation == "neighbor"] {
    int32_t checksum = 0;
    for (size_t query = 0; query < leaves.size(); query++) {
      const auto leaf = located ? leaves[query] : tree->locate(queries[3 * query], queries[3 * query + 1]);
      const auto node = (*found)[query] = tree->neighbor(leaf, queries[3 * query + 2]);
      checksum = quadbench::fold(checksum, int32_t(intptr_t(node)));
    }
    return checksum;
  };
  const auto answer = [tree, found] {
    std::vector<int32_t> words;
    for (const auto node : *found)
      for (const int32_t word : tree->block(node)) words.push_back(word);
    return words;
  };
  return quadbench::Trial{run, answer};
}

int main(int count, char **arguments) {
  const std::string method = count == 2 ? arguments[1] : "", compiler = "C++, compiler version " __VERSION__;
  if (method == "samet-records") return quadbench::serve(compiler, prepare<Samet>);
  if (method == "schrack") return quadbench::serve(compiler, prepare<Schrack>);
  if (method == "qtlcld") return quadbench::serve(compiler, prepare<Qtlcld>);
  std::cerr << "usage: neighbors samet-records|schrack|qtlcld\n";
  return 2;
}
