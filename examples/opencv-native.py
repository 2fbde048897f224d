"""OpenCV's labeling on one thread, through the protocol of docs/programs.md.

With the argument SAUF, BBDT or Spaghetti it uses that algorithm, and else the one that is fastest on each image.
"""

import os
import sys
import zlib
from time import perf_counter_ns

requests, replies = sys.stdin.buffer, sys.stdout.buffer


def reply(line, *arrays):
    for piece in (f"{line}\n".encode(), *arrays):
        replies.write(piece)
    replies.flush()


# Set before the imports, which would start a pool of threads.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
try:
    import cv2
    import numpy
except ImportError as error:
    reply(f"unavailable {sys.executable} cannot import cv2: {' '.join(str(error).split())}")
    sys.exit()

cv2.setNumThreads(1)

# Each algorithm's flag and connectivities. Spaghetti came with OpenCV 4.5.2.
ALGORITHMS = {"SAUF": ("CCL_WU", (4, 8)), "Spaghetti": ("CCL_BOLELLI", (4, 8)), "BBDT": ("CCL_GRANA", (8,))}
CHOSEN = [ALGORITHMS[name] for name in sys.argv[1:] or ALGORITHMS if hasattr(cv2, ALGORITHMS[name][0])]
if not CHOSEN:
    reply(f"unavailable OpenCV {cv2.__version__} lacks {sys.argv[1]}")
    sys.exit()

TRYOUTS = 3
# An image comes again in each round of a run, and is tried out only the first time.
fastest = {}


def algorithms_for(connectivity):
    return [getattr(cv2, flag) for flag, connectivities in CHOSEN if connectivity in connectivities]


def nanoseconds(run, repeats):
    start = perf_counter_ns()
    for _ in range(repeats):
        count = run()
    return perf_counter_ns() - start, count


class Trial:
    """Labels one image into memory that is reserved in advance, with the fastest of the chosen algorithms."""

    def __init__(self, pixels, connectivity, with_statistics):
        self.labels = labels = numpy.empty(pixels.shape, numpy.int32)
        self.tables = ()
        label = cv2.connectedComponentsWithAlgorithm
        if with_statistics:
            self.tables = cv2.connectedComponentsWithStats(pixels, labels, connectivity=connectivity)[2:]
            label = cv2.connectedComponentsWithStatsWithAlgorithm

        def runner(algorithm):
            arguments = (pixels, connectivity, cv2.CV_32S, algorithm, labels, *self.tables)
            return lambda: label(*arguments)[0]

        runs = [runner(algorithm) for algorithm in algorithms_for(connectivity)]
        key = len(runs) > 1 and (zlib.crc32(pixels), pixels.shape, connectivity, with_statistics)
        if key and key not in fastest:
            tryouts = [(nanoseconds(run, 1)[0], index) for _ in range(TRYOUTS) for index, run in enumerate(runs)]
            fastest[key] = min(tryouts)[1]
        self.run = runs[fastest.get(key, 0)]
        # The answer must come from the runs that follow, and from this memory.
        for output in (labels, *self.tables):
            output.fill(-1)

    def answer(self):
        if not self.tables:
            return [self.labels.data.cast("B")]
        # Row 0 is the background's, and OpenCV has the area last.
        boxes, centroids = (table[1:] for table in self.tables)
        rows = numpy.hstack([boxes[:, [4, 0, 1, 2, 3]], centroids])
        return [self.labels.data.cast("B"), rows.astype(numpy.float64).tobytes()]


OPERATIONS = {
    f"{name}-from-pixels{suffix}": (connectivity, name == "components")
    for name in ("label", "components")
    for suffix, connectivity in (("", 4), ("-8", 8))
    if algorithms_for(connectivity)
}

reply(f"quadbench 1 OpenCV {cv2.__version__}, Python {sys.version.split()[0]}")
for line in requests:
    request, *words = line.decode().split()
    if request == "image":
        width, height = map(int, words)
        trial = None
        image = numpy.frombuffer(requests.read(width * height), numpy.uint8).reshape(height, width).copy()
        reply("ok")
    elif request == "prepare":
        requests.read(4 * int(words[1]))
        trial = Trial(image, *OPERATIONS[words[0]]) if words[0] in OPERATIONS else None
        reply("ok" if trial else "unsupported")
    elif request == "run":
        reply("ran %d %d" % nanoseconds(trial.run, int(words[0])))
    elif request == "answer":
        pieces = trial.answer()
        reply(f"answer {sum(map(len, pieces))}", *pieces)
