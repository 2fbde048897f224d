"""The contender `opencv-native`: OpenCV's labeling on one thread, through the protocol of docs/programs.md."""

import os
import sys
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

# SAUF, Spaghetti (from OpenCV 4.5.2) and BBDT, which has no 4-connected form.
NAMES = {4: ["CCL_WU", "CCL_BOLELLI"], 8: ["CCL_WU", "CCL_BOLELLI", "CCL_GRANA"]}
TRYOUTS = 3


def nanoseconds(run, repeats):
    start = perf_counter_ns()
    for _ in range(repeats):
        count = run()
    return perf_counter_ns() - start, count


class Trial:
    """Labels one image into memory that is reserved in advance, with the algorithm that is fastest on it."""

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

        runs = [runner(getattr(cv2, name)) for name in NAMES[connectivity] if hasattr(cv2, name)]
        tryouts = [(nanoseconds(run, 1)[0], index) for _ in range(TRYOUTS) for index, run in enumerate(runs)]
        self.run = runs[min(tryouts)[1]]
        # The answer must come from the runs that follow, and from this memory.
        for output in (labels, *self.tables):
            output.fill(-1)

    def answer(self):
        if not self.tables:
            return [self.labels.tobytes()]
        # Row 0 is the background's, and OpenCV has the area last.
        boxes, centroids = (table[1:] for table in self.tables)
        rows = numpy.hstack([boxes[:, [4, 0, 1, 2, 3]], centroids])
        return [self.labels.tobytes(), rows.astype(numpy.float64).tobytes()]


OPERATIONS = {
    "label-from-pixels": (4, False),
    "label-from-pixels-8": (8, False),
    "components-from-pixels": (4, True),
    "components-from-pixels-8": (8, True),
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
