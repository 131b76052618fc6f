package ngk.internal.numerics.parallel;

/** Receives the progress of a piece of work, and can ask it to stop. */
public interface Watcher {
  /** Ignores progress and never cancels. */
  Watcher NONE = new Watcher() {};

  /** Called from any thread when {@code done} of {@code total} steps are complete. */
  default void advanced(int done, int total) {}

  default boolean cancelled() {
    return false;
  }
}
