"""The process that `isolation` starts. Its request and its messages are pickles."""

import gc
import pickle
import signal
import sys

from rfreport.errors import InputError, quoted
from rfreport.importing.records import document_error


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl+C, the parent stops this process
    gc.set_threshold(100_000)  # a page is many small objects, which are slow to sweep
    channel, sys.stdout = sys.stdout.buffer, sys.stderr

    def send(kind: str, content: object) -> None:
        pickle.dump((kind, content), channel)
        channel.flush()

    def progress(task: str, done: int, total: int) -> None:
        send("progress", (task, done, total))

    task, data, name, options = pickle.load(sys.stdin.buffer)
    try:
        # Each task loads only its own libraries.
        if task == "pictures":
            from rfreport.importing.page_pictures import make_pictures

            send("result", make_pictures(data, progress=progress, **options))
        else:
            from rfreport.importing.drafting import make_draft

            send("result", make_draft(data, name, progress=progress, **options))
    except InputError as error:
        send("refused", error.problems)
    except Exception as error:
        # The libraries for PDF, zip and XML raise errors of every type on a damaged file.
        cause = quoted(f"{type(error).__name__}: {error}", 100)
        message = (
            f"the file cannot be read, and may be damaged ({cause}); save or download it again"
        )
        send("refused", document_error(name, message).problems)


if __name__ == "__main__":
    main()
