package dev.sluice.internal.event;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.ContextProvider;
import dev.sluice.spi.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the context providers add to one thread's MDC. The sum is kept until either changes, and
 * with it what layouts have made of it.
 */
public final class ProvidedContext {
  /** Null while there are none. */
  private static volatile ContextProvider<?> @Nullable [] installed;

  private ContextProvider<?> @Nullable [] providers;
  private Source<?>[] sources = new Source<?>[0];
  private MdcSnapshot own = MdcSnapshot.EMPTY;

  /** Null when it must be made again. */
  private @Nullable MdcSnapshot sum;

  private boolean asking;

  ProvidedContext() {}

  /** Sets the providers of all later events. */
  public static void install(List<ContextProvider<?>> providers) {
    installed = providers.isEmpty() ? null : providers.toArray(new ContextProvider<?>[0]);
  }

  static boolean hasProviders() {
    return installed != null;
  }

  /** Returns the MDC with the providers' present entries. */
  @SuppressWarnings("ReferenceEquality") // A snapshot is replaced whenever the MDC changes.
  MdcSnapshot addTo(MdcSnapshot mdc) {
    ContextProvider<?>[] now = installed;
    if (asking || now == null) {
      return mdc;
    }
    if (now != providers) {
      Source<?>[] fresh = new Source<?>[now.length];
      for (int i = 0; i < now.length; i++) {
        fresh[i] = new Source<>(now[i]);
      }
      sources = fresh;
      providers = now;
      sum = null;
    }
    boolean any = false;
    asking = true;
    try {
      for (Source<?> source : sources) {
        any |= source.refresh();
      }
    } finally {
      asking = false;
    }
    if (!any) {
      return mdc;
    }
    if (sum == null || own != mdc) {
      sum = merge(mdc);
      own = mdc;
    }
    return sum;
  }

  private MdcSnapshot merge(MdcSnapshot mdc) {
    Map<String, @Nullable String> all = new HashMap<>();
    for (int i = 0; i < mdc.size(); i++) {
      all.put(mdc.key(i), mdc.value(i));
    }
    for (Source<?> source : sources) {
      if (agree(source.entries, all)) {
        all.putAll(source.entries);
      }
    }
    return MdcSnapshot.of(new HashMap<>(all)).limited();
  }

  /** One trace's id beside another's span would point nowhere. */
  private static boolean agree(Map<String, String> entries, Map<String, @Nullable String> all) {
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      String present = all.get(entry.getKey());
      if (present != null && !present.equals(entry.getValue())) {
        return false;
      }
    }
    return true;
  }

  /** One provider, and its last answer to this thread. */
  private final class Source<T> {
    private final ContextProvider<T> provider;
    private @Nullable T context;
    private Map<String, String> entries = Map.of();

    Source(ContextProvider<T> provider) {
      this.provider = provider;
    }

    /** Returns whether the provider has a context. */
    boolean refresh() {
      try {
        T now = provider.current();
        if (!Objects.equals(now, context)) {
          set(now, now == null ? Map.of() : Map.copyOf(provider.entries(now)));
        }
      } catch (Throwable fault) {
        set(null, Map.of());
        StatusLog.report(Level.WARN, "context", provider.getClass().getName() + " failed", fault);
      }
      return context != null;
    }

    private void set(@Nullable T context, Map<String, String> entries) {
      this.context = context;
      this.entries = entries;
      sum = null;
    }
  }
}
