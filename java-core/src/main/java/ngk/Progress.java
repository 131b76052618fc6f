package ngk;

/** Hears how far a call has come, and can stop it. Both methods are called from any thread. */
@FunctionalInterface
public interface Progress {
  /** Called when {@code done} of {@code total} steps are complete. */
  void advanced(int done, int total);

  /**
   * Returns whether to stop. The call then throws {@link
   * java.util.concurrent.CancellationException}, as it does when its thread is interrupted.
   */
  default boolean cancelled() {
    return false;
  }
}
