// A two-pass labeler of runs, as a start for your own. labeler-plugin.ts compiles and enters it.
// The first pass gives each run of black pixels a set, and joins it with the runs above. The second paints the runs.

#include <algorithm>
#include <memory>
#include "quadbench.hpp"

class Labeler {
 public:
  std::vector<int32_t> labels;

  // Untimed. `reach` is 1 where corners connect, and else 0.
  Labeler(const quadbench::Bitmap &bitmap, int reach) : labels(bitmap.pixels.size(), -1), bitmap(bitmap), reach(reach) {}

  void scan() {
    runs.clear();
    size_t above = 0;
    for (int y = 0; y < bitmap.height; y++) {
      const uint8_t *row = &bitmap.pixels[size_t(y) * bitmap.width];
      const size_t rowStart = runs.size();
      for (int x = 0; x < bitmap.width; x++) {
        if (!row[x]) continue;
        const int start = x, run = int(runs.size());
        while (x < bitmap.width && row[x]) x++;
        runs.push_back({y, start, x, run});
        while (above < rowStart && runs[above].end + reach <= start) above++;
        for (size_t other = above; other < rowStart && runs[other].start < x + reach; other++) join(run, int(other));
      }
      above = rowStart;
    }
  }

  // Returns the number of components. A parent comes before its child, so it has its label by then.
  int32_t paint() {
    int32_t count = 0;
    auto painted = labels.begin();
    for (size_t index = 0; index < runs.size(); index++) {
      Run &run = runs[index];
      run.parent = size_t(run.parent) == index ? ++count : runs[run.parent].parent;
      const auto start = labels.begin() + size_t(run.y) * bitmap.width + run.start;
      std::fill(painted, start, 0);
      painted = std::fill_n(start, run.end - run.start, run.parent);
    }
    std::fill(painted, labels.end(), 0);
    return count;
  }

  size_t runCount() const { return runs.size(); }

 private:
  struct Run {
    int y, start, end, parent;
  };
  const quadbench::Bitmap &bitmap;
  const int reach;
  std::vector<Run> runs;

  int root(int run) {
    while (runs[run].parent != run) run = runs[run].parent = runs[runs[run].parent].parent;
    return run;
  }

  void join(int first, int second) {
    const int one = root(first), other = root(second);
    runs[std::max(one, other)].parent = std::min(one, other);
  }
};

std::optional<quadbench::Trial> prepare(const std::string &operation, const quadbench::Bitmap &bitmap,
                                        const std::vector<int32_t> &) {
  if (operation != "label-from-pixels" && operation != "label-from-pixels-8") return std::nullopt;
  const auto labeler = std::make_shared<Labeler>(bitmap, operation == "label-from-pixels-8");
  quadbench::Trial trial;
  trial.run = [=] {
    labeler->scan();
    return labeler->paint();
  };
  trial.answer = [=] { return labeler->labels; };
  // Optional: the same work once more, with its phases and counts.
  trial.report = [=](quadbench::Report &report) {
    report.phase("scan", [&] { labeler->scan(); });
    report.phase("paint", [&] { labeler->paint(); });
    report.count("runs", labeler->runCount());
  };
  return trial;
}

int main() { return quadbench::serve("runs 1.0", prepare); }
