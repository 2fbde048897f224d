// The program's side of quadbench's protocol (docs/programs.md), for C++17 on a little-endian machine.
//
//   int main() {
//     return quadbench::serve("mine 1.0", [](const std::string &operation, const quadbench::Bitmap &bitmap,
//                                            const std::vector<int32_t> &queries) -> std::optional<quadbench::Trial> {
//       ...untimed: build what the operation starts from, and reserve its output...
//     });
//   }
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <iostream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace quadbench {

// Row by row from the top. Any value but 0 is black.
struct Bitmap {
  int width = 0, height = 0;
  std::vector<uint8_t> pixels;
};

// What a program says about its own work. A name is one word, and a repeated name adds up.
struct Report {
  template <class Work>
  void phase(const std::string &name, Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;
    lines += "phase " + name + ' ' + std::to_string(time.count()) + '\n';
  }

  void count(const std::string &name, uint64_t value) { lines += "count " + name + ' ' + std::to_string(value) + '\n'; }

  std::string lines;
};

// One operation on one image. The bitmap and the queries outlive it.
struct Trial {
  // The timed work, all of it each time. Returns a checksum of its results.
  std::function<int32_t()> run;
  // Untimed: the results of the last run, as docs/programs.md lays them out.
  std::function<std::vector<int32_t>()> answer;
  // For `build`: the bytes that the structure holds.
  std::function<size_t()> bytes = nullptr;
  // Does the work once more, outside the timing, and reports its phases and counts.
  std::function<void(Report &)> report = nullptr;
};

// Folds a result into a checksum.
inline int32_t fold(int32_t checksum, int32_t value) {
  const auto bits = static_cast<uint32_t>(checksum);
  return static_cast<int32_t>((bits << 1 | bits >> 31) + static_cast<uint32_t>(value));
}

template <class Element>
void read(std::vector<Element> &elements, size_t count) {
  elements.resize(count);
  std::cin.read(reinterpret_cast<char *>(elements.data()), count * sizeof(Element));
}

inline void timeBatch(const Trial &trial, long long repeats) {
  // Storing each checksum keeps the compiler from dropping all runs but the last.
  volatile int32_t checksum = 0;
  const auto start = std::chrono::steady_clock::now();
  for (long long repeat = 0; repeat < repeats; repeat++) checksum = trial.run();
  const std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;
  std::cout << "ran " << time.count() << ' ' << checksum << '\n';
}

inline void sendAnswer(const Trial &trial) {
  const std::vector<int32_t> answer = trial.answer();
  const size_t length = answer.size() * sizeof(int32_t);
  const std::string held = trial.bytes ? ' ' + std::to_string(trial.bytes()) : "";
  std::cout << "answer " << length << held << '\n';
  std::cout.write(reinterpret_cast<const char *>(answer.data()), length);
}

// Answers the runner until it closes the input. `prepare` returns no Trial for an operation that the program lacks.
template <class Prepare>
int serve(const std::string &version, Prepare prepare) {
#ifdef _WIN32
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
#endif
  Bitmap bitmap;
  std::vector<int32_t> queries;
  std::optional<Trial> trial;
  std::cout << "quadbench 2 " << version << std::endl;
  for (std::string line; std::getline(std::cin, line); std::cout.flush()) {
    std::istringstream words(line);
    std::string request, operation;
    long long count = 0;
    words >> request;
    try {
      if (request == "image") {
        trial.reset();
        words >> bitmap.width >> bitmap.height;
        read(bitmap.pixels, size_t(bitmap.width) * bitmap.height);
        std::cout << "ok\n";
      } else if (request == "prepare") {
        trial.reset();
        words >> operation >> count;
        read(queries, count);
        trial = prepare(operation, bitmap, queries);
        std::cout << (trial ? "ok\n" : "unsupported\n");
      } else if (request == "run") {
        words >> count;
        timeBatch(trial.value(), count);
      } else if (request == "answer") {
        sendAnswer(trial.value());
      } else if (request == "report") {
        Report report;
        if (trial.value().report) trial->report(report);
        std::cout << report.lines << "ok\n";
      } else {
        throw std::runtime_error("unknown request " + request);
      }
    } catch (const std::exception &error) {
      std::cout << "error " << error.what() << '\n';
    }
  }
  return 0;
}

}  // namespace quadbench
