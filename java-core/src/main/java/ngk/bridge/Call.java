package ngk.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import ngk.Fields;
import ngk.FittedModel;
import ngk.Progress;
import ngk.internal.numerics.linalg.HotKernels;
import ngk.internal.numerics.linalg.Matrices;

/**
 * One operation of the {@link Bridge}, run on a thread of its own so that an interpreter can poll
 * it, draw a progress bar and react to Ctrl-C. It never throws: a failure is a response with {@code
 * error.kind} and {@code error.message}.
 */
public final class Call {
  /**
   * Starting a thread can take longer than predicting a row, so idle threads are kept for a while.
   */
  private static final Executor THREADS = Executors.newCachedThreadPool(Call::daemon);

  private static final int BRIEF_ROWS = 32;

  static {
    HotKernels.prepare();
  }

  private final String operation;
  private final AtomicInteger columns = new AtomicInteger();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile Fields.Builder request = new Fields.Builder();
  private volatile Fields response = Fields.EMPTY;
  private volatile Optional<FittedModel> model = Optional.empty();
  private volatile double share;
  private volatile boolean cancelled;

  /** Prepares a call of the named operation. */
  public Call(String operation) {
    this.operation = operation;
  }

  /** Adds numbers to the request. */
  public void putNumbers(String name, double[] numbers) {
    request.put(name, numbers);
  }

  /** Adds one number to the request. */
  public void putNumber(String name, double number) {
    request.put(name, number);
  }

  /** Adds the next column of the data, in place of {@code data.x}. It is not copied. */
  public void putColumn(double[] values) {
    request.put("data.x." + columns.getAndIncrement(), values);
  }

  /** Adds one string to the request. */
  public void putString(String name, String string) {
    putStrings(name, new String[] {string});
  }

  /** Adds strings to the request. */
  public void putStrings(String name, String[] strings) {
    request.put(
        name, Arrays.stream(strings).map(s -> Objects.requireNonNullElse(s, "NA")).toList());
  }

  /**
   * Gives the model in place of the {@code fit.} fields, so that a wrapper can rebuild it once and
   * use it for many calls.
   */
  public void setModel(FittedModel fitted) {
    model = Optional.of(fitted);
  }

  /** Returns the model of a finished call whose response is a model, for {@link #setModel}. */
  public FittedModel model() {
    return FittedModel.from(response.without("text"));
  }

  /**
   * Starts the work, and returns at once. Predictions for a few rows are made on the calling
   * thread, since waking another thread takes longer than they do.
   */
  public void start() {
    if (operation.equals("predict") && model.isPresent() && isBrief(request.build())) {
      work();
    } else {
      THREADS.execute(this::work);
    }
  }

  private static boolean isBrief(Fields given) {
    return given.has("data.rows")
        && !given.holdsStrings("data.rows")
        && Arrays.stream(given.numbers("data.rows")).allMatch(rows -> rows <= BRIEF_ROWS)
        && (!given.has("options.interval")
            || (given.holdsStrings("options.interval")
                && given.strings("options.interval").equals(List.of("none"))));
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "ngk-call");
    thread.setDaemon(true);
    return thread;
  }

  /** Does the work on the calling thread. */
  void work() {
    Progress progress =
        new Progress() {
          @Override
          public void advanced(int done, int total) {
            share = (double) done / total;
          }

          @Override
          public boolean cancelled() {
            return cancelled;
          }
        };
    try {
      response = Bridge.run(operation, request.build(), progress, model);
    } catch (RuntimeException | Error failure) {
      response = Bridge.error(failure);
    } finally {
      request = new Fields.Builder();
      finished.countDown();
    }
  }

  /** Waits at most this long, and returns whether the work has ended. */
  public boolean waitFor(int milliseconds) {
    try {
      return finished.await(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      // Some hosts deliver Ctrl-C as an interrupt, and raise it themselves once this returns.
      return false;
    }
  }

  /** Returns the share of the work that is done, from 0 to 1. */
  public double progress() {
    return share;
  }

  /** Asks the work to stop, which it does within a second. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns the names of the response's numeric fields. */
  public String[] numberNames() {
    return response.names().stream()
        .filter(name -> !response.holdsStrings(name))
        .toArray(String[]::new);
  }

  /** Returns the names of the response's string fields. */
  public String[] stringNames() {
    return response.names().stream().filter(response::holdsStrings).toArray(String[]::new);
  }

  /** Returns a numeric field of the response. */
  public double[] numbers(String name) {
    return response.numbers(name);
  }

  /** Returns a string field of the response. */
  public String[] strings(String name) {
    return response.strings(name).toArray(new String[0]);
  }

  /** Returns the lengths of the numeric fields and then of the string fields, in name order. */
  public int[] lengths() {
    return IntStream.concat(
            Arrays.stream(numberNames()).mapToInt(name -> numbers(name).length),
            Arrays.stream(stringNames()).mapToInt(name -> strings(name).length))
        .toArray();
  }

  /** Returns all numeric fields end to end, for a host where each call is costly. */
  public double[] allNumbers() {
    return Matrices.flatten(
        Arrays.stream(numberNames()).map(this::numbers).toArray(double[][]::new));
  }

  /** Returns all string fields end to end. */
  public String[] allStrings() {
    return Arrays.stream(stringNames())
        .flatMap(name -> response.strings(name).stream())
        .toArray(String[]::new);
  }
}
