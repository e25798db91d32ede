export const SIGINT = 2;
const POLL_MILLISECONDS = 40;
const READS_BETWEEN_CLOCKS = 16;

/**
 * Stands in for the shared memory in which Pyodide looks for signals, which a page can have only with
 * special headers. Python reads item 0 many thousand times a second, and now and then that polls the page.
 */
export class InterruptBuffer {
  #reads = 0;
  #due = Infinity;
  #isInterrupted = () => false;

  /**
   * Until `stop`, the first poll that finds an interrupt sends SIGINT.
   * @param {() => boolean} isInterrupted
   */
  listen(isInterrupted) {
    this.#isInterrupted = isInterrupted;
    this.#due = performance.now() + POLL_MILLISECONDS;
  }

  stop() {
    this.#due = Infinity;
  }

  get 0() {
    this.#reads = (this.#reads + 1) % READS_BETWEEN_CLOCKS;
    if (this.#reads || performance.now() < this.#due) {
      return 0;
    }
    if (this.#isInterrupted()) {
      this.stop();
      return SIGINT;
    }
    this.#due = performance.now() + POLL_MILLISECONDS;
    return 0;
  }

  set 0(_cleared) {}
}
