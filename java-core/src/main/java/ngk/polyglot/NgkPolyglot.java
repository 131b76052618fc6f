package ngk.polyglot;

import java.util.Optional;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyObject;

/**
 * Installs ngk into a GraalVM polyglot context, as the global {@code ngk}.
 *
 * <pre>{@code
 * try (Context context = Context.create("js")) {
 *   NgkPolyglot.install(context);
 *   context.eval("js", "const d = ngk.draw('friedman1'); ngk.fit(d.X, d.y).selected");
 * }
 * }</pre>
 *
 * <p>Everything that the guest sees is a proxy, so the context needs no host access.
 */
public final class NgkPolyglot {
  private NgkPolyglot() {}

  /** Installs ngk in every language that the context permits. The guest cannot touch files. */
  public static void install(Context context) {
    bind(context, new GuestApi(false));
  }

  /**
   * Like {@link #install}, and also lets the guest save and load models and write checkpoints, at
   * any path that the host process may use.
   */
  public static void installWithFileAccess(Context context) {
    bind(context, new GuestApi(true));
  }

  private static void bind(Context context, GuestApi api) {
    ProxyObject functions = api.functions();
    context.getPolyglotBindings().putMember("ngk", functions);
    for (String language : context.getEngine().getLanguages().keySet()) {
      globals(context, language).ifPresent(globals -> globals.putMember("ngk", functions));
    }
  }

  private static Optional<Value> globals(Context context, String language) {
    try {
      return Optional.of(context.getBindings(language));
    } catch (IllegalArgumentException | IllegalStateException notPermitted) {
      return Optional.empty();
    }
  }
}
