from clp.parallel.worker import Worker
from clp.parallel.workers import Workers


class InTurn(Workers):
    """One engine in this process, so that many models can be tried."""

    size = 2
    longest_slice = 0.0
    worker = None

    def open(self, parcel):
        self.worker = self.worker or Worker(parcel)
        self.reports = []
        return True

    def submit(self, task):
        self.reports.append(self.worker.run(task))

    def take(self):
        return self.reports.pop(len(self.reports) // 2)

    def close(self):
        if self.worker:
            self.worker.close()
